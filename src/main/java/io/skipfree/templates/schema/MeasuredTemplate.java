package io.skipfree.templates.schema;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.templates.Measure;
import io.skipfree.templates.MeasureInfo;
import io.skipfree.templates.Template;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.Usage;
import java.util.List;
import java.util.Map;

/** What all templates answer in the same way, from their parameters and the declaration of their measures. */
public interface MeasuredTemplate extends Template {
    Given given();

    MeasureSet measureSet();

    @Override
    Model build(Criterion criterion, Runnable checkpoint);

    @Override
    default String type() {
        return given().type();
    }

    @Override
    default Map<String, Object> parameters() {
        return given().parameters();
    }

    @Override
    default Model build(Criterion criterion) {
        return build(criterion, () -> {});
    }

    default Map<String, Object> measures(Usage usage) {
        return measureSet().values(usage);
    }

    @Override
    default Map<String, Object> measures(Model model, int[] policy, double[] probability) {
        return measures(Usage.of(model, policy, probability));
    }

    @Override
    default Map<String, Object> measures(Model model, double[] time) {
        return measures(Usage.of(model, time));
    }

    @Override
    default List<MeasureInfo> measureInfos() {
        return measureSet().infos();
    }

    @Override
    default Measure measure(Model model, String name) {
        return measureSet().form(model, name);
    }
}
