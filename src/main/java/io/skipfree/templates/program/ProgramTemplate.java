package io.skipfree.templates.program;

import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.Words;
import io.skipfree.model.source.Budget;
import io.skipfree.program.explore.CheckedProgram;
import io.skipfree.program.explore.Explored;
import io.skipfree.program.explore.ReachedStates;
import io.skipfree.program.run.StateSpace;
import io.skipfree.program.run.StateVariable;
import io.skipfree.templates.Axes;
import io.skipfree.templates.Measure;
import io.skipfree.templates.MeasureInfo;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Review;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.advice.Adviser;
import io.skipfree.templates.advice.Evaluations;
import io.skipfree.templates.program.advice.FormulaPolicy;
import io.skipfree.templates.program.advice.FormulaSearch;
import io.skipfree.templates.variables.HasVocabulary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A program under its parameters. Its states are known only once it has been built, and it then keeps their meaning. */
public final class ProgramTemplate implements Adviser, HasVocabulary {
    public static final String TYPE = "program";

    private static final List<String> FIELDS = List.of("type", "source", "parameters");

    /** The latest model, and what it was built under. */
    private record Built(Explored explored, Criterion criterion, Budget budget) {}

    private final CheckedProgram program;
    private volatile @Nullable Built built;

    private ProgramTemplate(CheckedProgram program) {
        this.program = program;
    }

    /** Checks a request's {@code model} without its {@code type}. */
    public static ProgramTemplate parse(Map<String, ? extends @Nullable Object> model) {
        Faults faults = new Faults();
        for (String field : model.keySet()) {
            if (!FIELDS.contains(field)) {
                String nearest = Words.nearest(field, FIELDS);
                faults.add(
                        "/model" + Fault.Place.step(field),
                        "A program has no field " + Words.quote(field) + ". "
                                + (nearest == null
                                        ? "Its text is \"source\", and values for its parameters go inside \"parameters\"."
                                        : "Did you mean " + Words.quote(nearest) + "?"));
            }
        }
        Object source = model.get("source");
        if (!(source instanceof String text) || text.isBlank()) {
            faults.add("/model/source", "A program needs \"source\": its text, such as \"jobs = state(0, 50)\\n...\".");
        }
        Map<String, @Nullable Object> parameters = new LinkedHashMap<>();
        Object given = model.get("parameters");
        if (given instanceof Map<?, ?> byName) {
            byName.forEach((name, value) -> parameters.put(String.valueOf(name), value));
        } else if (given != null && !given.equals(List.of())) {
            faults.add("/model/parameters", "\"parameters\" must be an object that gives values by name.");
        }
        faults.throwIfAny();
        return new ProgramTemplate(CheckedProgram.of(String.valueOf(source), parameters));
    }

    /** The same with one parameter set. A default that depends on it follows. */
    public ProgramTemplate with(String parameter, Object value) {
        Map<String, @Nullable Object> given = new LinkedHashMap<>(program.given());
        given.put(parameter, value);
        return new ProgramTemplate(CheckedProgram.of(program.text().source(), given));
    }

    public ProgramOutline outline() {
        return ProgramOutline.of(program, measureInfos());
    }

    @Override
    public String type() {
        return TYPE;
    }

    /** With every parameter that the program declares, so that any of them can be varied. */
    @Override
    public Map<String, Object> parameters() {
        Map<String, Object> values = new LinkedHashMap<>();
        program.parameters().forEach(parameter -> values.put(parameter.name(), parameter.value()));
        return Map.of("source", program.text().source(), "parameters", values);
    }

    @Override
    public Time time() {
        return program.code().traits().isContinuous() ? Time.CONTINUOUS : Time.DISCRETE;
    }

    @Override
    public Template fitted(Purpose purpose) {
        Map<String, Object> rule = purpose.rule();
        if (rule != null) {
            FormulaPolicy.ofBaseline(program, rule, () -> {});
        }
        return this;
    }

    @Override
    public @Nullable ModelSize knownSize() {
        return null;
    }

    /** Only running the program shows it. */
    @Override
    public ModelSize size() {
        Model model = explored().model();
        return new ModelSize(model.states(), model.actions(), model.shape().transitions(), 0);
    }

    @Override
    public boolean hasTree() {
        return false;
    }

    @Override
    public Model build(Criterion criterion) {
        return build(criterion, Budget.NONE);
    }

    @Override
    public Model build(Criterion criterion, Runnable checkpoint) {
        return build(criterion, Budget.of(checkpoint));
    }

    @Override
    public Model build(Criterion criterion, Budget budget) {
        Explored explored = program.explore(criterion, budget);
        built = new Built(explored, criterion, budget);
        return explored.model();
    }

    private Built built() {
        return Objects.requireNonNull(built, "The program has not been built");
    }

    private Explored explored() {
        return built().explored;
    }

    @Override
    public StateNames stateNames() {
        return explored().states();
    }

    @Override
    public @Nullable Map<String, Object> naming() {
        return StoredStates.naming(explored().states());
    }

    @Override
    public Map<String, Object> vocabulary(Model model) {
        return ProgramVocabulary.stored(program, explored());
    }

    @Override
    public List<String> ruleFields() {
        return List.of(FormulaPolicy.FIELD);
    }

    @Override
    public int[] policy(Model model, Map<String, Object> rule) {
        return FormulaPolicy.ofBaseline(program, rule, built().budget.stop()).policy(explored());
    }

    @Override
    public String actionHint() {
        return "A state is its variables' values, and an action its decisions', joined by \"/\". A formula may be"
                + " simpler: {\"decisions\": {\"name\": \"formula\"}}.";
    }

    @Override
    public String sentence(Model model, int[] policy) {
        return new PolicySentence(explored(), policy).text();
    }

    @Override
    public @Nullable Advice advise(Model model, Solved optimum, Evaluations evaluations) {
        return new FormulaSearch(this, program, explored(), optimum, evaluations).advice();
    }

    @Override
    public Map<String, Object> measures(Model model, int[] policy, double[] probability) {
        double[] time = new double[model.actions()];
        for (int state = 0; state < policy.length; state++) {
            time[model.actionIndex(state, policy[state])] = probability[state];
        }
        return measures(model, time);
    }

    @Override
    public Map<String, Object> measures(Model model, double[] time) {
        return new ProgramMeasures(program).values(explored(), time);
    }

    @Override
    public List<MeasureInfo> measureInfos() {
        Built known = built;
        return new ProgramMeasures(program).infos(known == null ? null : known.explored);
    }

    @Override
    public Measure measure(Model model, String name) {
        return new ProgramMeasures(program).form(explored(), name);
    }

    @Override
    public List<String> assumptions() {
        return time() == Time.DISCRETE
                ? List.of("Each draw is independent of all others, and the state is known exactly when deciding.")
                : List.of(
                        "The time until each event is exponential, and the state is known exactly when deciding.",
                        "Decisions are taken again after every event, and at no other time.");
    }

    @Override
    public Review review(Model model, Solved solved, Runnable checkpoint) {
        List<String> warnings = new ArrayList<>();
        if (model.hasTerminals() && !(built().criterion instanceof Criterion.Finite)) {
            warnings.add("The terminal amounts were not counted, as the criterion has no \"horizon\".");
        }
        if (explored().states().hasEnd() && built().criterion instanceof Criterion.Average) {
            warnings.add("The program can stop(), and what is paid before it stops counts for nothing in a long-run"
                    + " average. For the whole amount until then, ask for the criterion \"total\".");
        }
        if (model.states() == 1) {
            warnings.add("The program never leaves its first state. Assign each variable of the state its next value,"
                    + " outside any function.");
        }
        if (model.listing().costs().finest() == 0 && !model.hasTerminals()) {
            warnings.add("No step has a cost or a reward, so every policy is as good as any other.");
        }
        return new Review(warnings);
    }

    @Override
    public Axes axes() {
        StateSpace space = program.space();
        ReachedStates states = explored().states();
        List<String> labels = space.componentNames();
        boolean isGrid = labels.size() == 2
                && states.count() == space.size()
                && !states.hasEnd()
                && space.variables().stream().allMatch(ProgramTemplate::fitsAxis);
        return new Axes(
                labels.size() <= 4 ? String.join(" / ", labels) : "State",
                isGrid
                        ? new Axes.Grid(
                                labels.get(0),
                                (int) space.owner(0).low(),
                                (int) (space.size() / space.stride(0)),
                                labels.get(1),
                                (int) space.owner(1).low(),
                                (int) space.stride(0))
                        : null);
    }

    private static boolean fitsAxis(StateVariable variable) {
        return variable.names().isEmpty() && variable.low() > Integer.MIN_VALUE && variable.high() < Integer.MAX_VALUE;
    }
}
