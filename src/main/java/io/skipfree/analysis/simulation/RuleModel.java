package io.skipfree.analysis.simulation;

import io.skipfree.analysis.Question;
import io.skipfree.analysis.policy.SolveContext;
import io.skipfree.model.Criterion;
import io.skipfree.model.Limit;
import io.skipfree.model.Model;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Adviser;
import io.skipfree.templates.advice.Evaluations;
import io.skipfree.templates.advice.NamedPolicy;
import io.skipfree.templates.advice.Performance;
import io.skipfree.templates.simulation.StatePolicy;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A rule as a policy of a model, which is the question's own only if that holds it.
 *
 * @param template that built the model and gives its measures, or null
 */
record RuleModel(@Nullable Template template, StatePolicy policy) {

    private static final String PURPOSE = "Simulating a rule";

    /** Null if the template costs the rule without a model. */
    static @Nullable RuleModel of(
            Question question, Map<String, Object> rule, @Nullable NamedPolicy byState, SolveContext context) {
        Template template = question.template();
        Budget budget = context.budget(question.options().sizeLimits(), question.criterion(), PURPOSE);
        if (template instanceof Adviser adviser && !adviser.modelHolds(rule)) {
            Listener listener = new Listener(question.criterion(), budget);
            adviser.assess(question.model(), rule, listener);
            return listener.asked;
        }
        int[] own = byState == null ? null : byState.in(question.model());
        if (own != null) {
            return new RuleModel(template, new StatePolicy(question.model(), own));
        }
        if (template == null || !template.ruleFields().containsAll(rule.keySet())) {
            return null;
        }
        Template wider = template.fitted(new Purpose(question.criterion(), rule, List.of()), budget);
        Model model = wider.build(question.criterion(), budget);
        return new RuleModel(wider, new StatePolicy(model, wider.policy(model, rule)));
    }

    /** Keeps the policy that a template asks to have evaluated when it assesses a rule, and evaluates nothing. */
    private static final class Listener implements Evaluations {

        private final Criterion criterion;
        private final Budget budget;
        private @Nullable RuleModel asked;

        Listener(Criterion criterion, Budget budget) {
            this.criterion = criterion;
            this.budget = budget;
        }

        @Override
        public @Nullable Performance evaluate(@Nullable Template template, Model model, int[] policy) {
            asked = new RuleModel(template, new StatePolicy(model, policy));
            return null;
        }

        @Override
        public Criterion criterion() {
            return criterion;
        }

        @Override
        public Budget budget() {
            return budget;
        }

        @Override
        public List<Limit> limits() {
            return List.of();
        }

        @Override
        public double violation(Map<String, Object> measures) {
            return 0;
        }

        @Override
        public @Nullable Map<String, Object> baselineRule() {
            return null;
        }

        @Override
        public int @Nullable [] plain() {
            return null;
        }

        @Override
        public Solved solve(Model model) {
            throw new IllegalStateException("Assessing a rule takes no optimum");
        }

        @Override
        public double[] optimalValues() {
            throw new IllegalStateException("Assessing a rule takes no optimum");
        }
    }
}
