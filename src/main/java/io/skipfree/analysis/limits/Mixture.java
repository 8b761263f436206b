package io.skipfree.analysis.limits;

import io.skipfree.analysis.policy.Shares;
import io.skipfree.model.Model;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Long-run frequencies that are a weighted mean of those of plain policies. The heaviest part comes first. */
record Mixture(List<Part> parts) {

    record Part(Candidate candidate, double weight) {}

    static Mixture of(Candidate candidate) {
        return new Mixture(List.of(new Part(candidate, 1)));
    }

    List<Candidate> candidates() {
        return parts.stream().map(Part::candidate).toList();
    }

    double mean(ToDoubleFunction<Candidate> figure) {
        return parts.stream()
                .mapToDouble(part -> part.weight * figure.applyAsDouble(part.candidate))
                .sum();
    }

    double cost() {
        return mean(Candidate::cost);
    }

    double[] time(Model model) {
        double[] time = new double[model.actions()];
        for (Part part : parts) {
            Shares.add(model, part.candidate.policy(), part.candidate.probabilities(), part.weight, time);
        }
        return time;
    }

    /** The states in which it spends time on more than one action, in order. */
    int[] contested() {
        int states = parts.size() == 1 ? 0 : parts.get(0).candidate.policy().length;
        return IntStream.range(0, states).filter(this::isContested).toArray();
    }

    private boolean isContested(int state) {
        int seen = -1;
        for (int index = 0; index < parts.size(); index++) {
            Part part = parts.get(index);
            if (part.weight * part.candidate.probabilities()[state] > 0) {
                if (seen >= 0 && seen != part.candidate.policy()[state]) {
                    return true;
                }
                seen = part.candidate.policy()[state];
            }
        }
        return false;
    }
}
