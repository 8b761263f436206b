package io.skipfree.formats.json;

import io.skipfree.formats.CheckedRequest;
import io.skipfree.formats.program.ProgramText;
import io.skipfree.formats.request.FieldNames;
import io.skipfree.formats.request.RequestSettings;
import io.skipfree.formats.text.Hints;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Time;
import io.skipfree.model.Words;
import io.skipfree.templates.Template;
import io.skipfree.templates.Templates;
import io.skipfree.templates.program.ProgramTemplate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/**
 * The {@code model} of a JSON request, in any form. Its type may come last, so the large fields are streamed by their
 * names and the others are kept as plain values until the type says what they are.
 */
public final class JsonModel {
    private static final String EXPLICIT = "explicit";
    private static final String MATRICES = "matrices";
    /** Marks a field that was read by other means. */
    private static final Object STREAMED = new Object();

    private static final List<String> EXPLICIT_FIELDS = List.of("type", "time", "root", "referenceState", "states");
    private static final List<String> MATRICES_FIELDS = Stream.concat(
                    Stream.of("type", "time", "root", "referenceState"), Matrices.FIELDS.stream())
            .toList();

    private final JsonInput in;
    private final RequestSettings settings;
    private final Faults faults;
    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    private @Nullable String type = EXPLICIT;
    private @Nullable ExplicitStates states;
    private final Matrices matrices;
    private boolean hasFaults;

    JsonModel(JsonInput in, RequestSettings settings, Faults faults) {
        this.in = in;
        this.settings = settings;
        this.faults = faults;
        matrices = new Matrices(in, faults);
    }

    void read() {
        if (!in.expect(JsonToken.START_OBJECT, "\"model\"", "an object")) {
            type = null;
            return;
        }
        long faultsBefore = in.faultCount();
        PlainValues plain = new PlainValues(in);
        while (in.nextKey()) {
            String key = plain.text();
            in.parser().nextToken();
            if (fields.containsKey(key)) {
                in.repeatedKey(key);
                in.parser().skipChildren();
            } else {
                fields.put(
                        key, key.equals("source") ? source() : in.isNull() || !readOwn(key) ? plain.read() : STREAMED);
            }
        }
        hasFaults = in.faultCount() > faultsBefore;
    }

    /** A program's text is no name: it is longer, and has lines. It may come as a list of them. */
    private @Nullable String source() {
        boolean isList = in.isArray();
        StringJoiner source = new StringJoiner("\n");
        for (boolean hasMore = !isList || in.nextElement(); hasMore; hasMore = isList && in.nextElement()) {
            if (!in.isNull() && in.expect(JsonToken.VALUE_STRING, "\"source\"", "the program's text")) {
                ProgramText.admit(in.length() + 1, source.length() + in.length(), in.meter());
                source.add(in.parser().getString());
            }
        }
        return source.length() == 0 ? null : source.toString();
    }

    /** Reads a field that is no template's parameter, or returns false. */
    private boolean readOwn(String key) {
        if (key.equals("type")) {
            type = in.name("\"type\"");
            return true;
        }
        if (!EXPLICIT.equals(type) && !MATRICES.equals(type)) {
            return false;
        }
        if (Matrices.FIELDS.contains(key)) {
            matrices.read(key);
            return true;
        }
        switch (key) {
            case "root", "referenceState" -> settings.state(key, in.name(Words.quote(key)));
            case "states" -> {
                states = new ExplicitStates(in);
                states.read();
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Builds a listed model or checks a template, or throws every fault found so far. */
    CheckedRequest check(List<String> warnings) {
        CheckedRequest built = null;
        if (EXPLICIT.equals(type)) {
            built = explicit(warnings);
        } else if (MATRICES.equals(type)) {
            built = matrices(warnings);
        } else if (type != null && types().contains(type)) {
            settings.checkRule(type);
            fields.remove("type");
            built = hasFaults ? null : template(type, fields, settings, faults, warnings);
        } else if (type != null) {
            faults.add(
                    "/model/type",
                    "There is no model type " + Words.quote(type) + "."
                            + Hints.likelyOrAll(type, types(), "The types are"));
        }
        if (built == null && !settings.hasCheckedCriterion()) {
            settings.criterion(null);
        }
        faults.throwIfAny();
        return Objects.requireNonNull(built);
    }

    private @Nullable CheckedRequest explicit(List<String> warnings) {
        if (states == null
                && fields.get("type") == null
                && Hints.didYouMean("states", keys()).isEmpty()) {
            faults.add(
                    "/model",
                    "The model has neither \"states\" nor a \"type\". List its states, or name its type. The types are "
                            + Hints.list(types()) + ".");
            return null;
        }
        boolean known = hasOnly(EXPLICIT_FIELDS);
        Time time = time();
        if (states == null) {
            faults.add("/model", "An explicit model needs \"states\".");
            return null;
        }
        states.checkTargets(faults);
        if (time == null || (!known && fields.get("time") == null)) {
            return null;
        }
        settings.criterion(time);
        return settings.listed(EXPLICIT, states.build(time, settings, faults, warnings), null, warnings);
    }

    private @Nullable CheckedRequest matrices(List<String> warnings) {
        hasOnly(MATRICES_FIELDS);
        if (time() == Time.CONTINUOUS) {
            faults.add("/model/time", "Matrices are in discrete time. For rates, use the explicit form or CSV.");
        }
        if (!matrices.check()) {
            return null;
        }
        settings.criterion(Time.DISCRETE);
        return settings.listed(MATRICES, matrices.build(settings, warnings), null, warnings);
    }

    /** The request of a body that is a program's source alone. */
    public static CheckedRequest ofProgram(
            String source, RequestSettings settings, Faults faults, List<String> warnings) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("source", source);
        CheckedRequest request = template(ProgramTemplate.TYPE, fields, settings, faults, warnings);
        faults.throwIfAny();
        return Objects.requireNonNull(request);
    }

    /** Checks the fields of a template or a program, or gives null after adding their faults. */
    private static @Nullable CheckedRequest template(
            String name,
            Map<String, @Nullable Object> fields,
            RequestSettings settings,
            Faults faults,
            List<String> warnings) {
        settings.refuseStatesInQuery();
        settings.addRecords(name, fields, warnings);
        Template template;
        try {
            template = Templates.parse(name, fields, settings.questions.limits());
        } catch (RefusedException refused) {
            if (refused.reason() != RefusedException.Reason.INVALID) {
                throw refused;
            }
            refused.faults().forEach(fault -> faults.add(fault.place(), fault.detail()));
            settings.checkWithoutParameters(name);
            return null;
        }
        return settings.templated(template, warnings);
    }

    private @Nullable Time time() {
        Object time =
                fields.get("time") instanceof List<?> boxed && boxed.size() == 1 ? boxed.get(0) : fields.get("time");
        if (time == null || time.equals("discrete")) {
            return Time.DISCRETE;
        }
        if (time.equals("continuous")) {
            return Time.CONTINUOUS;
        }
        faults.add(
                "/model/time",
                "\"time\" must be \"discrete\", for probabilities, or \"continuous\", for rates."
                        + (time instanceof String word
                                ? Hints.didYouMean(word, List.of("discrete", "continuous"))
                                : ""));
        return null;
    }

    private boolean hasOnly(List<String> known) {
        for (String key : fields.keySet()) {
            if (!known.contains(key)) {
                in.fault("/model" + Fault.Place.step(key), FieldNames.unknown(key, known));
            }
        }
        return known.containsAll(fields.keySet());
    }

    private List<String> keys() {
        return List.copyOf(fields.keySet());
    }

    private static List<String> types() {
        return Stream.concat(Stream.of(EXPLICIT, MATRICES, ProgramTemplate.TYPE), Templates.types().stream())
                .toList();
    }
}
