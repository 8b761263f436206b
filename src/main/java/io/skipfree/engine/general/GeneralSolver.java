package io.skipfree.engine.general;

import io.skipfree.engine.Certificate;
import io.skipfree.engine.Iteration;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.Solution;
import io.skipfree.engine.certificate.Certifier;
import io.skipfree.engine.certificate.Claim;
import io.skipfree.engine.general.Evaluation.Goal;
import io.skipfree.engine.support.Progress;
import io.skipfree.engine.support.Resources;
import io.skipfree.engine.support.UnsignedTotals;
import io.skipfree.engine.support.Verdicts;
import io.skipfree.model.Criterion;
import io.skipfree.model.Listing;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds an optimal policy for any finite model, and returns it only with a certificate that holds. */
public final class GeneralSolver {
    /** What policy iteration holds for each state, before any block is solved. */
    private static final double BYTES_PER_STATE = 140;

    private final Listing listing;
    private final Objective objective;
    private final Mdp mdp;
    private final int reference;
    private final Certifier certifier;
    private final Progress progress;
    private final Resources resources;
    private final Failures failures;
    private final List<String> warnings = new ArrayList<>();

    private GeneralSolver(Model model, Criterion criterion, Progress progress, Resources resources) {
        this.progress = progress;
        this.resources = resources;
        listing = model.listing();
        objective = model.objective();
        mdp = Mdp.of(listing, criterion, resources.memory());
        reference = listing.nodeOf()[model.referenceState()];
        certifier = new Certifier(model, criterion, resources.threads(), resources.monitor());
        failures = new Failures(model, criterion.isDiscounted(), node -> node);
    }

    /** The initial policy is by state, with -1 where there is no preference. Backward induction has no use for one. */
    public static Solution solve(
            Model model, Criterion criterion, int @Nullable [] initialPolicy, Progress progress, Resources resources) {
        GeneralSolver solver = new GeneralSolver(model, criterion, progress, resources);
        int[] choice = solver.mdp.cheapest();
        if (initialPolicy != null) {
            choiceOf(model.listing(), initialPolicy, choice);
        }
        return switch (criterion.kind()) {
            case AVERAGE -> solver.average(choice);
            case DISCOUNTED -> solver.discounted(choice);
            case TOTAL -> solver.total(choice, initialPolicy != null);
            case FINITE -> solver.finite(((Criterion.Finite) criterion).horizon());
        };
    }

    /** Writes a policy's actions over a choice by node, and returns that. */
    static int[] choiceOf(Listing listing, int[] policy, int[] choice) {
        for (int node = 0; node < choice.length; node++) {
            int given = policy[listing.stateOf()[node]];
            if (given >= listing.firstAction()[node + 1] - listing.firstAction()[node]) {
                throw new IllegalArgumentException("State " + listing.stateOf()[node] + " has no action at " + given);
            }
            choice[node] = given < 0 ? choice[node] : listing.firstAction()[node] + given;
        }
        return choice;
    }

    static double[] byState(Listing listing, double[] byNode) {
        return Chain.gather(byNode, listing.nodeOf());
    }

    private Solution discounted(int[] choice) {
        Solution quick = bySweepsAlone(choice, false);
        return quick != null
                ? quick
                : certified(iterate(mdp, Goal.DISCOUNTED, choice, new double[choice.length]), null, false);
    }

    private Solution average(int[] choice) {
        Solution quick = bySweepsAlone(choice, true);
        if (quick != null) {
            return quick;
        }
        EndComponents ends = EndComponents.of(mdp, resources);
        if (ends.components().count() == 1) {
            return certified(iterate(mdp, Goal.ONE_GAIN, choice, new double[choice.length]), null, true);
        }
        StateValues gains = SeveralGains.solve(mdp, ends, choice, progress, resources, failures);
        Mdp keeping = SeveralGains.keepingGains(mdp, gains, choice, resources);
        return certified(iterate(keeping, Goal.KNOWN_GAINS, choice, gains.high), gains, true);
    }

    /** One gain that solves the equations is every state's, so this needs no look at the model's structure. */
    private @Nullable Solution bySweepsAlone(int[] choice, boolean hasGain) {
        startWithinCosts();
        ModifiedIteration.Found found = choice.length < ModifiedIteration.FEWEST_STATES
                ? null
                : ModifiedIteration.attempt(mdp, choice, reference, progress, resources);
        if (found == null) {
            return null;
        }
        Certificate certificate =
                certifier.check(new Claim(choice, found.gain(), found.values().digits(), null));
        return certificate.holds()
                ? solution(choice, found.values(), hasGain ? found.gain() : null, null, certificate)
                : null;
    }

    /** Starts by resting wherever that is free, and heading there from elsewhere. Values then only fall. */
    private Solution total(int[] choice, boolean hasInitialPolicy) {
        progress.atLeast(listing.costs().least() >= 0 ? 0 : -Double.MAX_VALUE);
        BackwardSearch search = new BackwardSearch(mdp, resources);
        boolean[] rests = search.restWhereFree(choice);
        int stranded = search.head(hasInitialPolicy ? search.leadingTo(rests, choice) : rests, action -> true, choice);
        if (stranded >= 0) {
            throw failures.neverRests(stranded);
        }
        // The certificate searches against the moves too, so the search's memory is not given back.
        return totalFrom(choice);
    }

    /**
     * A cycle that gains less than the certificate's tolerance of its amounts breaks even. If one stops the iteration,
     * every cost is raised by that share: then only a cycle beyond it gains, and the answer is still certified.
     */
    private Solution totalFrom(int[] start) {
        Evaluation solved = evaluation(mdp, Goal.TOTAL, start.clone(), new double[start.length]);
        int tied;
        try {
            new Howard(solved, reference, progress, resources, failures).run();
            tied = solved.declinedCycle();
        } catch (NoAnswerException noAnswer) {
            tied = solved.tiedCycle();
            if (tied < 0) {
                throw noAnswer;
            }
            solved.close();
            resources.memory().take(8.0 * mdp.actions());
            double[] raised = Arrays.stream(mdp.cost())
                    .map(cost -> cost + Certifier.TOLERANCE * Math.abs(cost))
                    .toArray();
            solved = new Evaluation(mdp.withCosts(raised), Goal.TOTAL, start, solved.gains, resources, failures);
            new Howard(solved, -1, progress, resources, failures).run();
            UnsignedTotals unsigned = solved.unsignedTotals();
            if (unsigned != null && unsigned.isMovedBy(Certifier.TOLERANCE, solved.values.high)) {
                throw noAnswer;
            }
        }
        solved.close();
        if (tied >= 0) {
            warnings.add(failures.breaksEven(tied));
        }
        return certified(solved, null, false);
    }

    private Solution finite(int horizon) {
        resources.memory().take(horizon * (20.0 * mdp.states() + 128));
        Stages stages = new Stages(mdp, listing, resources);
        int[][] choices = new int[horizon][];
        double[][] values = new double[horizon][];
        stages.induct(choices, values, progress, failures);
        Certificate certificate = confirmed(certifier.check(choices, values), values[0][reference]);
        List<Solution.Stage> answers = new ArrayList<>();
        double[] chances = new double[mdp.states()];
        chances[reference] = 1;
        for (int stage = 0; stage < horizon; stage++) {
            double[] next = stages.stepOn(chances, choices[stage]);
            // Each array by node makes way for the one by state.
            choices[stage] = policyOf(choices[stage]);
            values[stage] = signed(values[stage]);
            answers.add(new Solution.Stage(choices[stage], values[stage], byState(listing, chances)));
            chances = next;
        }
        return new Solution(
                choices[0],
                values[0],
                null,
                certificate,
                progress.passes(),
                progress.seconds(),
                Method.GENERAL,
                null,
                List.copyOf(answers));
    }

    private void startWithinCosts() {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int action = 0; action < mdp.actions(); action++) {
            double worth = mdp.cost()[action] / mdp.unit(action);
            least = worth < least ? worth : least;
            greatest = worth > greatest ? worth : greatest;
        }
        progress.startWithin(Math.max(least, -Double.MAX_VALUE), Math.min(greatest, Double.MAX_VALUE));
    }

    private Evaluation evaluation(Mdp problem, Goal goal, int[] choice, double[] gains) {
        resources
                .memory()
                .take(BYTES_PER_STATE * choice.length + 32.0 * mdp.rows().count());
        return new Evaluation(problem, goal, choice, gains, resources, failures);
    }

    private Evaluation iterate(Mdp problem, Goal goal, int[] choice, double[] gains) {
        Evaluation evaluation = evaluation(problem, goal, choice, gains);
        new Howard(evaluation, goal == Goal.KNOWN_GAINS ? -1 : reference, progress, resources, failures).run();
        evaluation.close();
        return evaluation;
    }

    private Solution certified(Evaluation solved, @Nullable StateValues gains, boolean hasGain) {
        StateValues values = solved.values;
        double gain = solved.gains[reference];
        Claim claim = new Claim(solved.choice, gain, values.digits(), gains == null ? null : gains.digits());
        return solution(
                solved.choice,
                values,
                hasGain ? gain : null,
                gains == null || Arrays.stream(solved.gains).allMatch(each -> each == gain) ? null : solved.gains,
                allowingForCancellation(certifier.check(claim), solved));
    }

    private Solution solution(
            int[] choice, StateValues values, @Nullable Double gain, double @Nullable [] gains, Certificate onCost) {
        Certificate certificate = confirmed(onCost, gain == null ? values.high[reference] : gain);
        double[] reported = values.high;
        if (gain != null) {
            reported = new double[choice.length];
            Arrays.setAll(reported, node -> values.difference(reference, node));
        }
        return new Solution(
                policyOf(choice),
                signed(reported),
                gain == null ? null : objective.signed(gain),
                certificate,
                progress.passes(),
                progress.seconds(),
                Method.GENERAL,
                gains == null ? null : signed(gains),
                List.of(),
                List.copyOf(warnings));
    }

    /** Where amounts cancel, even the rounding of the model's own numbers moves a total by a share of its unsigned sum. */
    private Certificate allowingForCancellation(Certificate bounds, Evaluation solved) {
        UnsignedTotals unsigned = solved.unsignedTotals();
        if (unsigned == null) {
            return bounds;
        }
        double times = unsigned.from(reference) / Math.max(solved.values.largest(), mdp.floor());
        double more = Math.max(0, times - 1) * (bounds.upperBound() - bounds.lowerBound()) / 2;
        return new Certificate(
                bounds.residual(),
                bounds.relativeResidual(),
                bounds.tolerance(),
                Math.max(bounds.lowerBound() - more, -Double.MAX_VALUE),
                Math.min(bounds.upperBound() + more, Double.MAX_VALUE));
    }

    private Certificate confirmed(Certificate onCost, double optimum) {
        if (!onCost.holds()) {
            throw Verdicts.unsettled(progress.passes());
        }
        progress.certified(optimum, onCost);
        progress.passed(Iteration.Step.CERTIFY, 0, onCost.residual());
        return onCost.signed(objective);
    }

    private int[] policyOf(int[] choice) {
        int[] policy = new int[choice.length];
        Arrays.setAll(
                policy, state -> choice[listing.nodeOf()[state]] - listing.firstAction()[listing.nodeOf()[state]]);
        return policy;
    }

    private double[] signed(double[] costByNode) {
        double[] amounts = byState(listing, costByNode);
        Arrays.setAll(amounts, state -> objective.signed(amounts[state]));
        return amounts;
    }
}
