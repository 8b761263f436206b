package io.skipfree.formats.request;

import io.skipfree.formats.CheckedRequest;
import io.skipfree.formats.TableReading;
import io.skipfree.formats.Units;
import io.skipfree.formats.simulation.SimulationSpec;
import io.skipfree.formats.text.Hints;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Limit;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.ModelBuilder;
import io.skipfree.model.Objective;
import io.skipfree.model.RefusedException;
import io.skipfree.model.RootRule;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.Words;
import io.skipfree.model.question.AnalysisOptions;
import io.skipfree.model.source.SizeLimits;
import io.skipfree.templates.MeasureInfo;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Template;
import io.skipfree.templates.Templates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a request says beside its model, from the query string and from JSON. Saying it in both is a fault. */
public final class RequestSettings {
    public static final String NO_DURATION_WITH_RATES = "a duration is for discrete time. With rates, the time until"
            + " the next move follows from them, so remove it.";

    private static final int LONGEST_UNIT = 40;

    @Nullable
    String name;

    @Nullable
    Double timeLimitSeconds;

    public @Nullable PolicySpec initialPolicy;
    public @Nullable PolicySpec baseline;
    public boolean approximate;
    public boolean actionValues;

    RootRule rootRule = RootRule.AVERAGE_COST;
    Method method = Method.AUTO;
    public final Questions questions;
    public final SimulationSpec simulation;

    private final QueryValues query;
    private final Meter meter;
    private final Faults faults;
    private final Set<String> fieldsGiven = new HashSet<>();

    private @Nullable String root;
    private @Nullable String referenceState;
    private @Nullable String timeUnit;
    private @Nullable String moneyUnit;
    private CriterionSpec criterion;
    private Criterion checked = new Criterion.Average();
    private boolean hasCheckedCriterion;

    public RequestSettings(Map<String, String> parameters, Meter meter, Faults faults) {
        this.meter = meter;
        this.faults = faults;
        query = new QueryValues(parameters, meter, faults);
        questions = new Questions(faults);
        simulation = new SimulationSpec(query::text, faults);
        name = query.text("name");
        root = query.text("root");
        referenceState = query.text("referenceState");
        timeUnit = unit(query.text("timeUnit"), Fault.Place.NOWHERE);
        moneyUnit = unit(query.text("moneyUnit"), Fault.Place.NOWHERE);
        criterion = new CriterionSpec(
                false, query.text("criterion"), query.number("factor"), query.number("rate"), query.number("horizon"));
        method(query.text("method"), Fault.Place.NOWHERE);
        Double seconds = query.number("timeLimitSeconds");
        if (seconds != null) {
            timeLimit(seconds, Fault.Place.NOWHERE);
        }
    }

    public QueryValues query() {
        return query;
    }

    public boolean hasHorizon() {
        return criterion.isFinite();
    }

    public List<String> limitedMeasures() {
        return questions.limits().stream().map(Limit::measure).toList();
    }

    /** Whether this field of the request has not been given before. */
    public boolean isFirst(String field) {
        return fieldsGiven.add(field);
    }

    public void name(@Nullable String given) {
        query.refuse("/name", "name");
        name = given;
    }

    public void give(CriterionSpec given) {
        query.refuse("/criterion", "criterion", "factor", "rate", "horizon");
        criterion = given;
    }

    /** Takes the model's {@code root} or {@code referenceState}. */
    public void state(String field, @Nullable String given) {
        query.refuse("/model/" + field, field);
        if (field.equals("root")) {
            root = given;
        } else {
            referenceState = given;
        }
    }

    public void rootRule(@Nullable String word, Fault.Place place) {
        rootRule = choice(word, rootRule, "root rule", place);
    }

    public void method(@Nullable String word, Fault.Place place) {
        method = choice(word, method, "method", place);
    }

    /** Takes the unit of {@code time} or of {@code money}. */
    public void unit(String of, @Nullable String given) {
        String pointer = "/units/" + of;
        query.refuse(pointer, of + "Unit");
        String unit = unit(given, Fault.Place.pointer(pointer));
        if (of.equals("time")) {
            timeUnit = unit;
        } else {
            moneyUnit = unit;
        }
    }

    /** The criterion, checked against the model's time if that is known. Ask once. */
    public Criterion criterion(@Nullable Time time) {
        checked = criterion.resolve(time, faults);
        hasCheckedCriterion = true;
        return checked;
    }

    public boolean hasCheckedCriterion() {
        return hasCheckedCriterion;
    }

    /** Puts a file of records among a template's parameters. */
    public void addRecords(String type, Map<String, @Nullable Object> fields, List<String> warnings) {
        simulation.addRecords(type, fields, timeUnit, warnings);
    }

    /** Reports the faults that a baseline's rule has under any parameters of this template. */
    public void checkRule(String type) {
        Map<String, Object> rule = baselineRule();
        try {
            Templates.checkRule(type, rule == null ? Map.of() : rule);
        } catch (RefusedException refused) {
            refused.faults().forEach(fault -> faults.add(fault.place(), fault.detail()));
        }
    }

    /** Reports what can be told of the rest of a request whose template has faulty parameters. */
    public void checkWithoutParameters(String type) {
        Templates.catalog().stream().filter(info -> info.type().equals(type)).forEach(info -> {
            criterion(info.time().equals(Words.label(Time.DISCRETE)) ? Time.DISCRETE : Time.CONTINUOUS);
            questions.checkShares(info.measures(), new ArrayList<>());
        });
    }

    /** What a builder needs to know of a listed model, with a fault for a root or reference that is no state. */
    public ModelBuilder.Header header(
            Time time, Objective objective, StateNames names, int states, List<String> actionNames) {
        return new ModelBuilder.Header(
                time,
                objective,
                names,
                actionNames,
                state(root, "root", "root", names, states),
                state(referenceState, "referenceState", "reference state", names, states),
                method);
    }

    /** The request for a model that has been built under {@link #criterion}, or a refusal with its faults. */
    public CheckedRequest listed(String type, Model model, @Nullable TableReading table, List<String> warnings) {
        check(null, List.copyOf(model.amounts().keySet()), warnings);
        if (!hasHorizon() && model.hasTerminals()) {
            warnings.add("The terminal amounts were not counted, as the criterion has no \"horizon\".");
        }
        return new PendingRequest(this, type, new ListedSource(model), true, checked, table, List.copyOf(warnings));
    }

    /** The request for a template, which is not yet fitted to it, or a refusal with its faults. */
    public CheckedRequest templated(Template parsed, List<String> warnings) {
        criterion(parsed.time());
        List<MeasureInfo> limitable = questions.limits().isEmpty() ? List.of() : parsed.measureInfos();
        questions.checkShares(limitable, warnings);
        check(parsed, limitable.stream().map(MeasureInfo::name).toList(), warnings);
        return new PendingRequest(this, parsed.type(), parsed, false, checked, null, List.copyOf(warnings));
    }

    /** Puts an earlier job's policy in place of the reference to it. */
    void resolve(EarlierPolicy earlier, @Nullable Template template) {
        baseline = PolicySpec.of(earlier, meter);
        baseline.checkRule(template == null ? List.of() : template.ruleFields(), faults);
        faults.throwIfAny();
    }

    SizeLimits sizeLimits() {
        return meter.limits().ofModels();
    }

    Purpose purpose() {
        if (baseline != null && baseline.reference() != null) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    Fault.Place.pointer("/baseline/job"),
                    "An earlier job cannot be the baseline here. Send its advice as the baseline.");
        }
        return new Purpose(checked, baselineRule(), PolicySpec.namedActions(baseline, initialPolicy));
    }

    AnalysisOptions analysisOptions(SizeLimits sizeLimits) {
        return new AnalysisOptions(
                sizeLimits,
                approximate,
                actionValues,
                baselineRule(),
                questions.isRange(),
                questions.replayPeriods(),
                simulation.request());
    }

    private @Nullable Map<String, Object> baselineRule() {
        return baseline == null ? null : baseline.rule();
    }

    /** A template's own fields are its to refuse; these are the same in the query. */
    public void refuseStatesInQuery() {
        if (query.text("root") != null) {
            faults.add(Fault.Place.NOWHERE, "A template has its own root. Remove the query parameter \"root\".");
        }
        if (query.text("referenceState") != null) {
            faults.add(
                    Fault.Place.NOWHERE,
                    "A template has its own reference state. Remove the query parameter \"referenceState\": the job's"
                            + " states give the value from each.");
        }
    }

    @Nullable
    Units units() {
        return timeUnit == null && moneyUnit == null ? null : new Units(timeUnit, moneyUnit);
    }

    private void check(@Nullable Template template, List<String> measures, List<String> warnings) {
        boolean treeServes = switch (checked.kind()) {
            case AVERAGE, DISCOUNTED -> true;
            case TOTAL, FINITE -> false;
        };
        if (method == Method.SKIP_FREE && !treeServes) {
            faults.add(
                    query.place("method", "/options/method"),
                    "The skip-free method is for the average and discounted criteria. Remove \"method\".");
        }
        questions.check(template, measures, checked, criterion.numbersGiven());
        simulation.check(template, checked, timeUnit, warnings);
        if (baseline != null && baseline.reference() != null) {
            baseline.checkReference(faults);
        } else if (baseline != null) {
            baseline.checkRule(template == null ? List.of() : template.ruleFields(), faults);
        }
        if (initialPolicy != null) {
            initialPolicy.checkRule(List.of(), faults);
        }
        faults.throwIfAny();
    }

    private @Nullable String unit(@Nullable String given, Fault.Place place) {
        if (given != null && (given.length() > LONGEST_UNIT || given.chars().anyMatch(Character::isISOControl))) {
            faults.add(
                    place,
                    "A unit is one line of at most " + LONGEST_UNIT + " characters, such as \"hour\" or \"EUR\".");
        }
        return given == null || given.isBlank() ? null : given.strip();
    }

    private <E extends Enum<E>> E choice(@Nullable String word, E usual, String noun, Fault.Place place) {
        E[] all = usual.getDeclaringClass().getEnumConstants();
        List<String> words = Arrays.stream(all).map(Words::label).toList();
        if (word != null && !words.contains(word)) {
            faults.add(
                    place,
                    "There is no " + noun + " " + Words.quote(word) + "."
                            + Hints.likelyOrAll(word, words, "The " + noun + "s are"));
        }
        return word != null && words.contains(word) ? all[words.indexOf(word)] : usual;
    }

    /** The state of this name, or -1 if none was given or after a fault. */
    private int state(@Nullable String given, String field, String noun, StateNames names, int states) {
        int state = given == null ? -1 : names.find(given);
        if (given != null && state < 0) {
            faults.add(
                    query.place(field, "/model/" + field),
                    "The " + noun + " " + Words.quote(given) + " is not a state."
                            + Hints.didYouMean(given, names, states));
        }
        return state;
    }

    public void timeLimit(double seconds, Fault.Place place) {
        double most = meter.limits().maxSolveSeconds();
        if (seconds <= 0 || seconds > most) {
            faults.add(
                    place,
                    "\"timeLimitSeconds\" is " + Words.number(seconds) + ", but it must be above 0 and at most "
                            + Words.number(most) + " (skipfree.limits.solve-time).");
        }
        timeLimitSeconds = seconds;
    }
}
