package io.skipfree.engine.general;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.engine.NoAnswerException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/**
 * Holds many random models with any moves against the references, on fresh seeds unless {@code -Dseed} gives the first.
 * Not part of the suite: {@code mvn test -Dtest=LongGeneralRun}.
 */
class LongGeneralRun {
    private static final int MODELS_FOR_EACH_UNCERTIFIED = 50_000;

    @Test
    void findsNoWrongAnswerAndFewUncertified() {
        int models = Integer.getInteger("models", 100_000);
        long first = Long.getLong("seed", new SplittableRandom().nextLong(1L << 50));
        Map<String, Integer> outcomes = new TreeMap<>();
        List<String> wrong = new ArrayList<>();
        List<String> uncertified = new ArrayList<>();
        int mostPasses = 0;
        for (long seed = first; seed < first + models; seed++) {
            String outcome = "certified";
            try {
                mostPasses = Math.max(
                        mostPasses,
                        seed % 10 == 0
                                ? GeneralTrial.of(seed, 101, 160).run(seed % 20_000 == 0)
                                : GeneralTrial.of(seed, 1, seed % 100 == 1 ? 30 : 10)
                                        .run(true));
            } catch (NoAnswerException refusal) {
                outcome = refusal.reason().name();
                if (refusal.reason() != NoAnswerException.Reason.NO_FINITE_TOTAL) {
                    uncertified.add("seed " + seed + ": " + outcome + " at " + refusal.getStackTrace()[1]);
                }
            } catch (AssertionError | RuntimeException error) {
                outcome = "wrong";
                wrong.add("seed " + seed + ": " + error.toString().replaceAll("\\s+", " "));
            }
            outcomes.merge(outcome, 1, Integer::sum);
        }
        System.out.println("From seed " + first + ": " + outcomes + ", at most " + mostPasses + " passes");
        wrong.stream().limit(20).forEach(System.out::println);
        uncertified.stream().limit(20).forEach(System.out::println);
        assertThat(wrong.size()).as("wrong").isZero();
        assertThat(uncertified.size()).as("uncertified").isLessThanOrEqualTo(models / MODELS_FOR_EACH_UNCERTIFIED);
    }
}
