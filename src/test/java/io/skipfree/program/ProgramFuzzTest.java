package io.skipfree.program;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.model.Criterion;
import io.skipfree.model.RefusedException;
import io.skipfree.model.SizeGuard;
import io.skipfree.model.source.Budget;
import io.skipfree.model.source.SizeLimits;
import io.skipfree.program.explore.CheckedProgram;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** A damaged program gives a model or a refusal, and nothing else. {@code -Dskipfree.programs=N} tries more. */
class ProgramFuzzTest {
    private static final Pattern TOKEN = Pattern.compile("\\w+|\\s+|.");
    private static final List<String> VALUES = List.of(
            "0",
            "-1",
            "0.5",
            "1e308",
            "9223372036854775807",
            "(-9223372036854775807 - 1)",
            "None",
            "'a'",
            "''",
            "[]",
            "[[]]",
            "[x, 'a']",
            "(1, 2)",
            "range(3)",
            "x",
            "v",
            "w",
            "a",
            "decide(0, 1)",
            "decide([[0], [1]])",
            "decide([[], []])",
            "poisson(1)",
            "event(1)",
            "stop()",
            "cost(1)",
            "min",
            "len",
            "round",
            "sum",
            "range",
            "zip",
            "choice",
            "uniform",
            "binomial",
            "negative_binomial",
            "duration",
            "terminal",
            "state",
            "parameter",
            "require",
            "measure",
            "log",
            "int");
    private static final List<String> MARKS = List.of(
            "(", ")", "[", "]", ",", ":", "=", "+=", "*=", "**", "//", "%", "*", "-", "<", "==", " in ", " not ",
            " if ", " else ", " for ", "def ", "return ", "break", "\n", "\n    ", "\t", "\\", "'", "\"\"\"", "#", ".",
            ";", "\0", "é", "\uD800");

    @Test
    void aDamagedProgramGivesAModelOrARefusal() throws IOException {
        List<String> originals = new ArrayList<>();
        for (String line : LanguageTest.python()) {
            String code = LanguageTest.unescaped(line.split(" ", 2)[1]);
            originals.add("x = state(0, 2)\ncost(bernoulli(0.5))\n" + (code.contains("r = ") ? code : "r = " + code)
                    + "\ncost(r)");
        }
        LanguageTest.faults().stream()
                .filter(line -> !line.contains("more than"))
                .forEach(
                        line -> originals.add("x = state(0, 2)\n" + LanguageTest.unescaped(line.split(" \\| ", 3)[2])));
        int count = Integer.getInteger("skipfree.programs", 4000);
        int built = 0;
        for (int seed = 0; seed < count; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            String original =
                    seed % 4 == 0 ? new RandomProgram(seed).source : originals.get(random.nextInt(originals.size()));
            String source = damaged(original, random);
            try {
                built += builds(source) ? 1 : 0;
            } catch (RuntimeException | StackOverflowError failure) {
                throw new AssertionError("Seed " + seed + ":\n" + source, failure);
            }
        }
        assertThat(built).as("some get as far as a model, and some do not").isBetween(count / 50, count / 2);
    }

    private static String damaged(String source, SplittableRandom random) {
        List<String> tokens = new ArrayList<>(
                TOKEN.matcher(source).results().map(MatchResult::group).toList());
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            int at = random.nextInt(tokens.size());
            switch (random.nextInt(8)) {
                case 0 -> tokens.remove(at);
                case 1 -> tokens.add(at, MARKS.get(random.nextInt(MARKS.size())));
                case 2 -> tokens.set(at, tokens.get(random.nextInt(tokens.size())));
                default -> {
                    while (at + 1 < tokens.size() && !tokens.get(at).matches("\\d+|\\w")) {
                        at++;
                    }
                    at = random.nextInt(4) == 0 ? Math.max(0, at - 2) : at;
                    tokens.set(at, VALUES.get(random.nextInt(VALUES.size())));
                }
            }
        }
        return String.join("", tokens);
    }

    private static boolean builds(String source) {
        AtomicInteger checks = new AtomicInteger();
        Runnable impatient = () -> {
            if (checks.incrementAndGet() > 8) {
                throw new CancellationException();
            }
        };
        try {
            CheckedProgram.of(source, Map.of())
                    .explore(
                            new Criterion.Total(),
                            new Budget(impatient, SizeGuard.NONE, new SizeLimits(2000, 100_000)));
            return true;
        } catch (RefusedException refusal) {
            assertThat(refusal.getMessage())
                    .as(source)
                    .matches("(?s)(Line \\d+|In the program|These parameters).*[.?]");
            return false;
        } catch (CancellationException tookLong) {
            return false;
        }
    }
}
