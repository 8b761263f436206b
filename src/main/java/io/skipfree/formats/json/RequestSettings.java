package io.skipfree.formats.json;

import io.skipfree.formats.SolveRequest;
import io.skipfree.formats.text.Hints;
import io.skipfree.formats.text.Meter;
import io.skipfree.formats.text.Names;
import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Model;
import io.skipfree.model.RootRule;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.Words;
import io.skipfree.templates.Template;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** What a request says beside its model, from the query string and from a JSON body. Saying it in both is a fault. */
public final class RequestSettings {
    private static final List<String> PARAMETERS =
            List.of("criterion", "factor", "rate", "root", "name", "timeLimitSeconds");
    private static final List<String> ROOT_RULES =
            Arrays.stream(RootRule.values()).map(Words::label).toList();
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    private final Map<String, String> query = new TreeMap<>();
    private final Meter meter;
    private final Faults faults;
    private @Nullable String name;
    private @Nullable String root;
    private @Nullable Double timeLimitSeconds;
    private CriterionSpec criterion;
    private RootRule rootRule = RootRule.AVERAGE_COST;
    private @Nullable PolicySpec initialPolicy;
    private @Nullable PolicySpec baseline;

    public RequestSettings(Map<String, String> parameters, Meter meter, Faults faults) {
        this.meter = meter;
        this.faults = faults;
        new TreeMap<>(parameters).forEach(this::acceptParameter);
        name = query.get("name");
        root = query.get("root");
        criterion = new CriterionSpec(false, query.get("criterion"), queryNumber("factor"), queryNumber("rate"));
        Double seconds = queryNumber("timeLimitSeconds");
        if (seconds != null) {
            timeLimit(seconds, Fault.Place.NOWHERE);
        }
    }

    void readName(JsonInput in) {
        if (in.parser().currentToken() != JsonToken.VALUE_STRING || in.length() > 0) {
            notInQuery("/name", "name");
            name = in.name("the request's \"name\"");
        }
    }

    void readCriterion(JsonInput in) {
        notInQuery("/criterion", "criterion", "factor", "rate");
        criterion = CriterionSpec.read(in);
    }

    void readBaseline(JsonInput in) {
        baseline = PolicySpec.read(in, "the baseline");
    }

    void readOptions(JsonInput in) {
        ObjectFields fields = new ObjectFields(in, "timeLimitSeconds", "initialPolicy", "rootRule");
        if (!fields.open("\"options\"")) {
            return;
        }
        while (fields.nextGiven()) {
            switch (fields.name()) {
                case "initialPolicy" -> initialPolicy = PolicySpec.read(in, "the initial policy");
                case "rootRule" -> readRootRule(in);
                default -> {
                    notInQuery(in.pointer(), "timeLimitSeconds");
                    timeLimit(in.number("\"timeLimitSeconds\""), Fault.Place.pointer(in.pointer()));
                }
            }
        }
    }

    /** Takes the root that the body names. */
    void root(@Nullable String given) {
        notInQuery("/model/root", "root");
        root = given;
    }

    /** The root's state, or -1 if none was given or after a fault. */
    public int root(StateNames names, int states) {
        int state = root == null ? -1 : names.find(root);
        if (root != null && state < 0) {
            faults.add(
                    query.containsKey("root") ? Fault.Place.NOWHERE : Fault.Place.pointer("/model/root"),
                    "The root " + Words.quote(root) + " is not a state." + Hints.didYouMean(root, names, states));
        }
        return state;
    }

    void refuseRoot() {
        if (root != null) {
            faults.add(Fault.Place.NOWHERE, "A template has its own root. Remove the query parameter \"root\".");
        }
    }

    /** The criterion, checked against the model's time if that is known. */
    public Criterion criterion(@Nullable Time time) {
        return criterion.resolve(time, faults);
    }

    /** Puts the request together, or throws the faults of its policies. */
    public SolveRequest request(
            String type, Model model, @Nullable Template template, Criterion checked, List<String> warnings) {
        String hint = template == null ? "" : template.actionHint();
        int[] initial = initialPolicy == null ? null : new PolicyResolver(initialPolicy, model, hint, faults).partial();
        int[] current = baseline == null ? null : new PolicyResolver(baseline, model, hint, faults).complete();
        faults.throwIfAny();
        return new SolveRequest(
                name,
                type,
                model,
                template,
                checked,
                timeLimitSeconds,
                rootRule,
                initial,
                current,
                List.copyOf(warnings));
    }

    private void readRootRule(JsonInput in) {
        String word = in.name("\"rootRule\"");
        if (word != null && ROOT_RULES.contains(word)) {
            rootRule = RootRule.valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
        } else if (word != null) {
            in.fault("there is no root rule " + Words.quote(word) + "."
                    + Hints.likelyOrAll(word, ROOT_RULES, "The rules are"));
        }
    }

    private void timeLimit(double seconds, Fault.Place place) {
        double most = meter.limits().maxSolveSeconds();
        if (seconds <= 0 || seconds > most) {
            faults.add(
                    place,
                    "\"timeLimitSeconds\" is " + Words.number(seconds) + ", but it must be above 0 and at most "
                            + Words.number(most) + " (skipfree.limits.solve-time).");
        }
        timeLimitSeconds = seconds;
    }

    private void acceptParameter(String key, String value) {
        if (!PARAMETERS.contains(key)) {
            faults.add(
                    Fault.Place.NOWHERE,
                    "There is no query parameter " + Words.quote(key) + "."
                            + Hints.likelyOrAll(key, PARAMETERS, "The parameters are"));
            return;
        }
        char[] chars = value.toCharArray();
        if (meter.isTooLong(chars, 0, chars.length)) {
            throw meter.nameTooLong(Fault.Place.NOWHERE);
        }
        String flaw = Names.flaw(chars, 0, chars.length);
        if (flaw == null) {
            query.put(key, value);
        } else if (!value.isEmpty() || !key.equals("name")) {
            faults.add(Fault.Place.NOWHERE, "The query parameter " + Words.quote(key) + " " + flaw + ".");
        }
    }

    private @Nullable Double queryNumber(String key) {
        String text = query.get(key);
        if (text == null) {
            return null;
        }
        double value = DECIMAL.matcher(text.strip()).matches() ? Double.parseDouble(text) : Double.NaN;
        if (Double.isFinite(value)) {
            return value;
        }
        faults.add(
                Fault.Place.NOWHERE,
                "The query parameter " + Words.quote(key) + " must be a number such as 0.95, not " + Words.quote(text)
                        + ".");
        return Double.NaN;
    }

    private void notInQuery(String pointer, String... keys) {
        for (String key : keys) {
            if (query.containsKey(key)) {
                faults.add(
                        pointer,
                        "The query parameter " + Words.quote(key)
                                + " sets what the body also sets. Give it in one place.");
            }
        }
    }
}
