package io.skipfree.templates.advice;

import io.skipfree.model.Model;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import org.jspecify.annotations.Nullable;

/** A template that turns its optimum into advice. */
public interface Adviser extends Template {
    /**
     * The best short rule that was found and meets every limit, or null if none was. Sent back as a baseline, the rule
     * must have the objective and the measures that the advice tells.
     */
    @Nullable
    Advice advise(Model model, Solved optimum, Evaluations evaluations);
}
