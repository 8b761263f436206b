package io.skipfree.templates.inventory;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.RefusedException;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.Axes;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Review;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Approximable;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.inventory.demand.CountingUnit;
import io.skipfree.templates.inventory.forecast.ReplayableItem;
import io.skipfree.templates.inventory.item.Horizon;
import io.skipfree.templates.inventory.item.ItemTerms;
import io.skipfree.templates.inventory.item.RuleFields;
import io.skipfree.templates.inventory.item.StockItem;
import io.skipfree.templates.inventory.item.UnitChoice;
import io.skipfree.templates.inventory.pipeline.PipelineTemplate;
import io.skipfree.templates.inventory.pipeline.SimulatedPipeline;
import io.skipfree.templates.inventory.position.PositionTemplate;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.MeasuredTemplate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A periodic inventory before its unit and its states are chosen, which {@link #fitted} does. Asked about its model
 * sooner, it answers for the average criterion.
 */
final class PeriodicInventory implements ReplayableItem, Approximable {

    private final ItemTerms terms;
    private final boolean isRelaxed;
    private @Nullable Template usual;

    PeriodicInventory(ItemTerms terms, boolean isRelaxed) {
        this.terms = terms;
        this.isRelaxed = isRelaxed;
    }

    @Override
    public Template fitted(Purpose purpose) {
        return fitted(purpose, Budget.NONE);
    }

    /** Takes the first unit in which the model fits. A refusal is that of the finest, whose sizes the user can follow. */
    @Override
    public Template fitted(Purpose purpose, Budget budget) {
        RefusedException first = null;
        for (CountingUnit unit : UnitChoice.of(terms, isRelaxed || !terms.hasPipeline())) {
            try {
                Template fitted = counted(new StockItem(terms, unit, budget), purpose, budget);
                fitted.admit(budget);
                return fitted;
            } catch (RefusedException refused) {
                if (refused.reason() != RefusedException.Reason.TOO_LARGE) {
                    throw refused;
                }
                first = first == null ? refused : first;
            }
        }
        throw Objects.requireNonNull(first);
    }

    private Template counted(StockItem item, Purpose purpose, Budget budget) {
        return isRelaxed
                ? new SimulatedPipeline(item, purpose, budget)
                : terms.hasPipeline()
                        ? new PipelineTemplate(item, purpose, budget)
                        : new PositionTemplate(item, purpose, budget);
    }

    @Override
    public @Nullable Template relaxation(Criterion criterion) {
        return terms.hasPipeline() && Horizon.of(criterion).isAverage() ? new PeriodicInventory(terms, true) : null;
    }

    private Template usual() {
        if (usual == null) {
            usual = fitted(new Purpose(new Criterion.Average()));
        }
        return usual;
    }

    @Override
    public Given given() {
        return terms.given();
    }

    @Override
    public Time time() {
        return Time.DISCRETE;
    }

    @Override
    public boolean hasTree() {
        return false;
    }

    @Override
    public List<String> ruleFields() {
        return RuleFields.PERIODIC.names();
    }

    @Override
    public MeasureSet measureSet() {
        return usual instanceof MeasuredTemplate built ? built.measureSet() : terms.declaredMeasures();
    }

    @Override
    public ModelSize size() {
        return usual().size();
    }

    @Override
    public StateNames stateNames() {
        return usual().stateNames();
    }

    @Override
    public @Nullable Map<String, Object> naming() {
        return usual().naming();
    }

    @Override
    public Model build(Criterion criterion, Runnable checkpoint) {
        return usual().build(criterion, checkpoint);
    }

    @Override
    public @Nullable Map<String, Object> rule(Model model, int[] policy) {
        return usual().rule(model, policy);
    }

    @Override
    public String sentence(Model model, int[] policy) {
        return usual().sentence(model, policy);
    }

    @Override
    public List<String> assumptions() {
        return usual().assumptions();
    }

    @Override
    public Review review(Model model, Solved solved, Runnable checkpoint) {
        return usual().review(model, solved, checkpoint);
    }

    @Override
    public Axes axes() {
        return usual().axes();
    }
}
