package io.skipfree.analysis.limits;

import io.skipfree.analysis.Conclusion.PricedLimit;
import io.skipfree.analysis.Profile;
import io.skipfree.analysis.Question;
import io.skipfree.analysis.policy.Optimum;
import io.skipfree.analysis.policy.Profiles;
import io.skipfree.analysis.policy.Routes;
import io.skipfree.analysis.policy.Shares;
import io.skipfree.analysis.policy.SolveContext;
import io.skipfree.engine.Certificate;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.Solution;
import io.skipfree.model.Model;
import io.skipfree.model.Objective;
import io.skipfree.templates.advice.Adviser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the best policy within limits, checks it from both sides, and puts it into words. */
public final class LimitedOptimum {
    /** The share of the mean cost by which the mixed policy's gain may differ from the priced optimum. */
    private static final double AGREEMENT = 1e-9;

    /** The same for the terms of the priced limits. It covers {@link Master#ALLOWANCE}. */
    private static final double PRICED_AGREEMENT = 1e-10;

    /** However high the prices, the two may not differ by more than this share of the mean cost. */
    private static final double LEAST_AGREEMENT = 1e-7;

    private final Question question;
    private final Model model;
    private final Program program;
    private final Rounds rounds;
    private final PlainSearch plainSearch;
    private final PriceSearch priceSearch;
    private final Profiles profiles;
    private final List<String> warnings = new ArrayList<>();

    private LimitedOptimum(Question question, SolveContext context) {
        this.question = question;
        model = question.model();
        int count = question.limits().size();
        double bytes = (16.0 * count + 28) * model.actions()
                + (12.0 * (PriceSearch.kept(model, count) + count + 4) + 24) * model.states()
                + PlainSearch.bytes(model);
        SolveContext holding = context.quiet().holding(bytes, LimitWords.PURPOSE);
        List<LinearLimit> limits = question.limits().stream()
                .map(limit -> LinearLimit.of(limit, model, question.template()))
                .toList();
        program = new Program(model, Shares.costRates(model), true, limits, holding);
        rounds = new Rounds(program, context.monitor());
        plainSearch = new PlainSearch(program, question.template() != null);
        priceSearch = new PriceSearch(program, (candidate, bounding, best) -> {
            plainSearch.offer(candidate);
            rounds.solved(candidate, bounding, best);
        });
        profiles = new Profiles(model, question.template());
    }

    /**
     * Solves a question that has limits.
     *
     * @throws NoAnswerException if no policy meets them, or the answer cannot be certified
     */
    public static Optimum of(Question question, SolveContext context) {
        return new LimitedOptimum(question, context).solve();
    }

    private Optimum solve() {
        PriceSearch.Found found =
                priceSearch.run(question.template() instanceof Adviser adviser ? adviser.likelyMix(model) : List.of());
        if (found == null) {
            throw Reach.explain(program);
        }
        PriceSearch.Priced priced = found.priced();
        Mixture mixture = new Vertex(program, found, plainSearch::offer).find();
        Candidate plain = mixture.parts().size() == 1 ? mixture.candidates().get(0) : plain(found);
        Candidate baseline = baselineWithinLimits();
        if (baseline != null && mixture.parts().size() > 1 && (plain == null || baseline.cost() < plain.cost())) {
            plain = baseline;
        }
        if (plain != null && plain.cost() <= mixture.cost() + Master.ROUNDING * plain.costSize()) {
            mixture = Mixture.of(plain);
        }

        double[] time = mixture.time(model);
        double[] probabilities = Shares.byState(model, time);
        List<PricedLimit> limits = pricedLimits(time, priceSearch.forLoosening(found));
        Certificate certificate = certify(mixture, priced);
        boolean isPlain = mixture.parts().size() == 1;
        List<Flows.Region> regions = Flows.regions(model, time, probabilities, !isPlain);
        int[] policy = routed(
                isPlain
                        ? mixture.candidates().get(0).policy()
                        : Shares.likeliest(model, time, elsewhere(mixture, priced.candidate(), probabilities)),
                probabilities,
                priced);
        NavigableMap<Integer, Map<String, Double>> mixes = new TreeMap<>();
        for (int state : mixture.contested()) {
            mixes.put(state, mix(state, time));
        }

        Objective objective = model.objective();
        double gain = objective.signed(mixture.cost());
        Profile profile = profiles.of(policy, gain, time);
        int[] plainPolicy =
                isPlain ? policy : plain == null ? null : routed(plain.policy(), plain.probabilities(), priced);
        Profile plainProfile =
                isPlain ? profile : plain == null || plainPolicy == null ? null : describe(plain, plainPolicy);
        String split = !isPlain && regions.size() > 1 ? LimitWords.split(model, mixture, policy, regions) : null;
        warn(split != null, split);
        warn(plain == null, LimitWords.NO_PLAIN);
        warn(mixes.size() > limits.size(), LimitWords.manyMixes(mixes.size()));
        warn(priced.solution().gains() != null || (isPlain && regions.size() > 1), LimitWords.fromReference(model));
        return new Optimum(
                new Solution(
                        policy,
                        priced.solution().values(),
                        gain,
                        certificate,
                        rounds.count(),
                        rounds.seconds(),
                        priced.solution().method(),
                        null,
                        List.of()),
                time,
                probabilities,
                isPlain ? profile : withMixing(profile, mixes, split, plainProfile),
                new Optimum.Limited(
                        mixes,
                        split != null,
                        limits,
                        plainProfile,
                        plainPolicy,
                        program.amounts(true, priced.prices()),
                        warnings));
    }

    private @Nullable Candidate plain(PriceSearch.Found found) {
        int[] known = question.template() instanceof Adviser adviser ? adviser.plainPolicy(model) : null;
        Candidate candidate = known == null ? null : program.evaluate(known);
        return candidate != null && program.meetsAll(candidate) ? candidate : plainSearch.find(found, priceSearch);
    }

    private @Nullable Candidate baselineWithinLimits() {
        int[] policy = question.baseline();
        if (policy == null) {
            return null;
        }
        Candidate baseline;
        try {
            baseline = program.evaluate(policy);
        } catch (NoAnswerException reportedWithTheBaseline) {
            return null;
        }
        for (int limit = 0; limit < program.limits().size(); limit++) {
            warn(
                    !program.meets(baseline, limit),
                    LimitWords.brokenByBaseline(
                            question.limits().get(limit),
                            baseline.readings().get(limit).value()));
        }
        return program.meetsAll(baseline) ? baseline : null;
    }

    /** Loosening N / D ≤ b by one unit loosens N − bD ≤ 0 by D, which scales the price back. */
    private List<PricedLimit> pricedLimits(double[] time, double[] prices) {
        List<PricedLimit> priced = new ArrayList<>();
        for (int index = 0; index < prices.length; index++) {
            LinearLimit limit = program.limits().get(index);
            LinearLimit.Reading reading = limit.read(time);
            if (!Double.isFinite(reading.value())) {
                throw LimitWords.undefined(limit.limit());
            }
            if (!limit.isMet(reading)) {
                throw LimitWords.uncertified("rounding took the policy past a limit");
            }
            priced.add(new PricedLimit(limit.limit(), reading.value() + 0.0, prices[index] * reading.denominator()));
        }
        return priced;
    }

    /** No policy within the limits costs less than the priced optimum, and the mixture is one that costs as much. */
    private Certificate certify(Mixture mixture, PriceSearch.Priced priced) {
        Objective objective = model.objective();
        double floor = objective.signed(Objects.requireNonNull(priced.solution().gain()));
        double costSize =
                Math.max(mixture.mean(Candidate::costSize), priced.candidate().costSize());
        double pricedSize = mixture.mean(each -> program.pricedSize(each, priced.prices()));
        double allowed = AGREEMENT * costSize + PRICED_AGREEMENT * pricedSize;
        if (!(Math.abs(mixture.cost() - floor)
                <= (costSize > 0 ? Math.min(allowed, LEAST_AGREEMENT * costSize) : allowed))) {
            throw LimitWords.uncertified("rounding kept its two bounds apart");
        }
        Certificate proof = priced.solution().certificate();
        return new Certificate(
                        proof.residual(),
                        proof.relativeResidual(),
                        proof.tolerance(),
                        Math.min(mixture.cost(), Rounds.floor(objective, priced.solution())),
                        Math.max(Rounds.ceiling(mixture), floor))
                .signed(objective);
    }

    /** The actions for states in which no time is spent: the best at the final prices, if they lead to the others. */
    private static int[] elsewhere(Mixture mixture, Candidate best, double[] probabilities) {
        double outside = 0;
        for (int state = 0; state < probabilities.length; state++) {
            outside += probabilities[state] > 0 ? 0 : best.probabilities()[state];
        }
        return (outside < Master.ROUNDING ? best : mixture.candidates().get(0)).policy();
    }

    /** Prices can make another closed class as good as this one, though it is not within the limits. */
    private int[] routed(int[] policy, double[] probabilities, PriceSearch.Priced priced) {
        return priced.solution().gains() == null
                ? Routes.leadingTo(probabilities, model, policy, program.context())
                : policy;
    }

    /** The chance of each action at a decision, the largest first. Without durations that is its share of time. */
    private Map<String, Double> mix(int state, double[] time) {
        double[] often = new double[model.actionCount(state)];
        Arrays.setAll(often, action -> time[model.actionIndex(state, action)] / model.duration(state, action));
        double total = Arrays.stream(often).sum();
        Map<String, Double> mix = new LinkedHashMap<>();
        IntStream.range(0, often.length)
                .filter(action -> often[action] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(action -> -often[action]))
                .forEachOrdered(action -> mix.put(model.actionName(state, action), often[action] / total));
        return mix;
    }

    private Profile describe(Candidate plain, int[] policy) {
        return profiles.of(
                policy,
                model.objective().signed(plain.cost()),
                Shares.of(model, plain.policy(), plain.probabilities()));
    }

    /** No rule gives a policy that randomises, so it has none. */
    private Profile withMixing(
            Profile listed, Map<Integer, Map<String, Double>> mixes, @Nullable String split, @Nullable Profile plain) {
        List<String> sentences = new ArrayList<>();
        sentences.add(Objects.requireNonNullElse(listed.sentence(), "Follow the listed policy."));
        sentences.add(split == null ? LimitWords.mixes(model, mixes) : "");
        sentences.add(split == null ? "" : LimitWords.SPLIT);
        sentences.add(plain == null ? "" : LimitWords.plain(model, plain, listed.objective()));
        sentences.removeIf(String::isEmpty);
        return new Profile(listed.objective(), String.join(" ", sentences), listed.runs(), null, listed.measures());
    }

    private void warn(boolean applies, @Nullable String warning) {
        if (applies && warning != null) {
            warnings.add(warning);
        }
    }
}
