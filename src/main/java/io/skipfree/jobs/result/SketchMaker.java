package io.skipfree.jobs.result;

import io.skipfree.engine.Solution;
import io.skipfree.jobs.Sketch;
import io.skipfree.model.Model;
import io.skipfree.templates.Template;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Draws what a job stores for its report. The report provides the one implementation, as a service of the JDK's. */
public interface SketchMaker {

    /** {@code probability} is by state: the long-run share of time, or the share of a finite horizon. */
    Sketch of(Model model, @Nullable Template template, Solution solution, double[] probability);

    /** The part that needs only a policy and its values. */
    Sketch of(Model model, int[] policy, double[] values, double[] probability);

    static SketchMaker provided() {
        return ServiceLoader.load(SketchMaker.class, SketchMaker.class.getClassLoader())
                .findFirst()
                .orElseThrow();
    }
}
