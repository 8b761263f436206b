package io.skipfree.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Holds many random models against the reference. Not part of the suite: {@code mvn test -Dtest=LongRandomRun}. */
class LongRandomRun {

    private static final int MOST_UNCERTIFIED_IN_100_000 = 5;

    /** Each run takes fresh seeds. {@code -Dseed} repeats one. */
    @Test
    void findsNoWrongAnswerAndCertifiesNearlyAll() {
        int models = Integer.getInteger("models", 100_000);
        long first = Long.getLong("seed", new SplittableRandom().nextLong(1L << 50));
        System.out.println("-Dseed=" + first + " -Dmodels=" + models);
        Map<String, Integer> outcomes = new TreeMap<>();
        List<String> wrong = new ArrayList<>();
        List<Long> uncertified = new ArrayList<>();
        int mostPasses = 0;
        for (long seed = first; seed < first + models; seed++) {
            String outcome = "certified";
            try {
                int mostStates = seed % 100 == 0 ? 150 : seed % 2 == 0 ? 60 : 14;
                mostPasses =
                        Math.max(mostPasses, Trial.of(seed, mostStates, 1000).run());
            } catch (NoAnswerException refusal) {
                outcome = refusal.reason().name();
                if (refusal.reason() == NoAnswerException.Reason.UNCERTIFIED) {
                    uncertified.add(seed);
                }
            } catch (AssertionError error) {
                outcome = "wrong";
                wrong.add("seed " + seed + ": " + error.getMessage());
            }
            outcomes.merge(outcome, 1, Integer::sum);
        }
        System.out.println(outcomes + ", at most " + mostPasses + " passes");
        assertThat(uncertified).hasSizeLessThanOrEqualTo((int) Math.ceil(models / 1e5 * MOST_UNCERTIFIED_IN_100_000));
        assertThat(wrong).isEmpty();
    }
}
