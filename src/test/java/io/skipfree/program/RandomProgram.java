package io.skipfree.program;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * A random program twice over: as text, and as Java that does the same on a {@link Replay}. The two share nothing with
 * the language's own parser or machine.
 */
final class RandomProgram {
    private record Whole(String text, ToLongFunction<Replay> value) {}

    private record Test(String text, Predicate<Replay> holds) {}

    private record Items(String text, Function<Replay, List<Long>> value) {}

    private record Line(String text, Consumer<Replay> run) {}

    private static final class Leave extends RuntimeException {
        private static final long serialVersionUID = 1;
        final boolean breaks;

        Leave(boolean breaks) {
            super(null, null, false, false);
            this.breaks = breaks;
        }
    }

    /** The list "held" is made by the setup and changed through other names. */
    private static final String HEAD = """
            held = parameter([2, 0])
            x = state(-1, 2, start=0)
            y = state(0, %d)
            v = state(0, 2, size=2)
            def bump(items, by=1):
                items[0] = (items[0] + by) %% 3
                if items[1] > 1:
                    return items[1]
                return -by
            t = 1
            w = [0, 1]
            """;

    final boolean isContinuous;
    final String source;

    private final SplittableRandom random;
    private final List<String> wholes = new ArrayList<>(List.of("x", "y", "t"));
    private final Line step;
    private int drawsLeft;
    private int loops;

    RandomProgram(long seed) {
        random = new SplittableRandom(seed);
        isContinuous = random.nextInt(3) == 0;
        List<Line> lines = new ArrayList<>(List.of(block(1, 1), decision("a"), block(1, 1)));
        if (random.nextBoolean()) {
            lines.add(decision("b"));
            Test test = test(1);
            lines.add(new Line(
                    "require(b == 0 or " + test.text + ")",
                    run -> run.require(run.whole("b") == 0 || test.holds.test(run))));
        }
        if (isContinuous) {
            lines.add(amount(true));
            for (int events = 1 + random.nextInt(3); events > 0; events--) {
                lines.add(event());
            }
        } else {
            drawsLeft = 4;
            lines.add(block(4, 2));
        }
        lines.add(closing());
        step = all(lines);
        // A wide range that is never reached has the states kept in a hash table.
        source = HEAD.formatted(random.nextInt(4) == 0 ? 1L << 40 : 2) + step.text + "\n";
    }

    void run(Replay run) {
        run.lists.put("held", new ArrayList<>(List.of(2L, 0L)));
        run.lists.put("w", new ArrayList<>(List.of(0L, 1L)));
        run.wholes.put("t", 1L);
        step.run.accept(run);
    }

    private <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    /** The values of "a" and "b" may be carried into the next state unread. */
    private Line closing() {
        List<Line> lines = new ArrayList<>();
        lines.add(new Line(
                "x = max(-1, min(x, 2))", run -> run.wholes.put("x", Math.max(-1, Math.min(run.whole("x"), 2)))));
        Test test = test(0);
        lines.add(
                switch (random.nextInt(3)) {
                    case 0 -> new Line("y = a", run -> run.wholes.put("y", run.whole("a")));
                    case 1 ->
                        new Line(
                                "y = a if " + test.text + " else 0",
                                run -> run.wholes.put("y", test.holds.test(run) ? run.whole("a") : 0));
                    default -> new Line("y %= 3", run -> run.wholes.put("y", Math.floorMod(run.whole("y"), 3L)));
                });
        lines.add(
                random.nextBoolean()
                        ? new Line(
                                "v = [item % 3 for item in v]",
                                run -> run.lists.put(
                                        "v",
                                        run.list("v").stream()
                                                .map(item -> Math.floorMod(item, 3L))
                                                .toList()))
                        : new Line(
                                "v = [v[1] % 3] + [a]",
                                run -> run.lists.put(
                                        "v", List.of(Math.floorMod(run.list("v").get(1), 3L), run.whole("a")))));
        return all(lines);
    }

    private Line decision(String name) {
        Whole high = whole(1);
        Line line = random.nextBoolean()
                ? new Line(
                        name + " = decide(0, " + high.text + " % 3)",
                        run -> run.wholes.put(
                                name, run.decide(Replay.upTo(Math.floorMod(high.value.applyAsLong(run), 3L)))))
                : new Line(
                        name + " = decide([0, " + high.text + " % 3, 1])",
                        run -> run.wholes.put(
                                name, run.decide(List.of(0L, Math.floorMod(high.value.applyAsLong(run), 3L), 1L))));
        if (name.equals("b") || random.nextBoolean()) {
            wholes.add(name);
        }
        return line;
    }

    private Line event() {
        Whole rate = whole(1);
        drawsLeft = 2;
        Line body = block(2, 1);
        drawsLeft = 0;
        return new Line("if event(0.5 * (" + rate.text + " % 3)):\n" + indented(body), run -> {
            if (run.event(0.5 * Math.floorMod(rate.value.applyAsLong(run), 3L))) {
                body.run.accept(run);
            }
        });
    }

    private static Line all(List<Line> lines) {
        return new Line(
                lines.stream().map(Line::text).collect(Collectors.joining("\n")),
                run -> lines.forEach(line -> line.run.accept(run)));
    }

    private static String indented(Line block) {
        return block.text.indent(4).stripTrailing();
    }

    private Line block(int most, int depth) {
        List<Line> lines = new ArrayList<>();
        for (int count = 1 + random.nextInt(most); count >= 0; count--) {
            lines.add(statement(depth));
        }
        return all(lines);
    }

    private Line statement(int depth) {
        String name = pick(List.of("x", "y", "t"));
        String list = pick(List.of("v", "w", "held"));
        switch (random.nextInt(depth > 0 ? 11 : 7)) {
            case 0, 1 -> {
                Whole value = whole(2);
                return new Line(name + " = " + value.text, run -> run.wholes.put(name, value.value.applyAsLong(run)));
            }
            case 2 -> {
                Whole index = whole(0);
                Whole value = whole(1);
                return new Line(list + "[" + index.text + " % 2] -= " + value.text, run -> {
                    int at = Math.floorMod(index.value.applyAsLong(run), 2);
                    long before = run.list(list).get(at);
                    run.list(list).set(at, before - value.value.applyAsLong(run));
                });
            }
            case 3 -> {
                Items items = items();
                return new Line(list + " = " + items.text, run -> run.lists.put(list, items.value.apply(run)));
            }
            case 4 -> {
                Items items = items();
                return new Line("t, x = " + items.text, run -> {
                    List<Long> values = items.value.apply(run);
                    run.wholes.put("t", values.get(0));
                    run.wholes.put("x", values.get(1));
                });
            }
            case 5 -> {
                return amount(false);
            }
            case 6 -> {
                Test test = test(0);
                boolean breaks = random.nextBoolean();
                boolean stops = loops == 0;
                if (stops && drawsLeft == 0) {
                    return amount(false);
                }
                return new Line("if " + test.text + ": " + (stops ? "stop()" : breaks ? "break" : "continue"), run -> {
                    if (test.holds.test(run)) {
                        throw stops ? new Replay.Stopped() : new Leave(breaks);
                    }
                });
            }
            case 7, 8 -> {
                Test test = test(1);
                Line then = block(1, depth - 1);
                Line otherwise = block(1, depth - 1);
                return new Line(
                        "if " + test.text + ":\n" + indented(then) + "\nelse:\n" + indented(otherwise),
                        run -> (test.holds.test(run) ? then : otherwise).run.accept(run));
            }
            default -> {
                return loop(list, depth);
            }
        }
    }

    private Line loop(String list, int depth) {
        String index = "k" + loops++;
        wholes.add(index);
        int spare = drawsLeft / 2;
        drawsLeft = Math.min(1, spare);
        Line body = block(1, depth - 1);
        drawsLeft = spare;
        wholes.remove(index);
        loops--;
        return new Line("for " + index + ", t in enumerate(" + list + "):\n" + indented(body), run -> {
            List<Long> items = run.list(list);
            for (int at = 0; at < items.size(); at++) {
                run.wholes.put(index, (long) at);
                run.wholes.put("t", items.get(at));
                try {
                    body.run.accept(run);
                } catch (Leave leave) {
                    if (leave.breaks) {
                        break;
                    }
                }
            }
        });
    }

    private Line amount(boolean once) {
        Whole amount = whole(1);
        String name = pick(List.of("", "named", "seen"));
        String call = name.equals("seen") ? "measure" : "cost";
        return new Line(
                call + "(" + amount.text + " / 4" + (name.isEmpty() ? "" : ", '" + name + "'")
                        + (once ? ", once=True)" : ")"),
                run -> run.pay(name, amount.value.applyAsLong(run) / 4.0, once));
    }

    private Items items() {
        String list = pick(List.of("v", "w", "held"));
        Whole first = whole(1);
        return switch (random.nextInt(4)) {
            case 0, 1 -> new Items(list, run -> run.list(list));
            case 2 ->
                new Items(
                        list + "[::-1]",
                        run -> new ArrayList<>(
                                List.of(run.list(list).get(1), run.list(list).get(0))));
            default ->
                new Items(
                        "[" + first.text + "] + " + list + "[:-1]",
                        run -> new ArrayList<>(List.of(
                                first.value.applyAsLong(run), run.list(list).get(0))));
        };
    }

    private Test test(int depth) {
        Whole left = whole(depth);
        Whole right = whole(0);
        return switch (random.nextInt(depth > 0 ? 6 : 4)) {
            case 0 ->
                new Test(
                        left.text + " < " + right.text,
                        run -> left.value.applyAsLong(run) < right.value.applyAsLong(run));
            case 1 ->
                new Test(
                        left.text + " != " + right.text,
                        run -> left.value.applyAsLong(run) != right.value.applyAsLong(run));
            case 2 ->
                new Test("0 <= " + left.text + " <= 1", run -> List.of(0L, 1L).contains(left.value.applyAsLong(run)));
            case 3 ->
                new Test(left.text + " not in w", run -> {
                    long item = left.value.applyAsLong(run);
                    return !run.list("w").contains(item);
                });
            case 4 -> {
                Test other = test(0);
                yield new Test(
                        "(" + left.text + " and not " + other.text + ")",
                        run -> left.value.applyAsLong(run) != 0 && !other.holds.test(run));
            }
            default ->
                new Test("any(item >= " + right.text + " for item in v)", run -> {
                    List<Long> items = run.list("v");
                    return items.get(0) >= right.value.applyAsLong(run) || items.get(1) >= right.value.applyAsLong(run);
                });
        };
    }

    private Whole whole(int depth) {
        String list = pick(List.of("v", "w", "held"));
        if (drawsLeft > 0 && random.nextInt(4) == 0) {
            drawsLeft--;
            return draw();
        }
        switch (random.nextInt(depth > 0 ? 12 : 5)) {
            case 0 -> {
                long constant = random.nextInt(3);
                return new Whole(Long.toString(constant), run -> constant);
            }
            case 1, 2, 3 -> {
                String name = pick(wholes);
                return new Whole(name, run -> run.whole(name));
            }
            case 4 -> {
                return new Whole(list + "[-1]", run -> run.list(list).get(1));
            }
            case 5 -> {
                return new Whole(
                        "sum(" + list + ")",
                        run -> run.list(list).get(0) + run.list(list).get(1));
            }
            case 6 -> {
                return new Whole("bump(" + list + ")", run -> {
                    List<Long> items = run.list(list);
                    items.set(0, Math.floorMod(items.get(0) + 1, 3L));
                    return items.get(1) > 1 ? items.get(1) : -1;
                });
            }
            case 7 -> {
                Test test = test(depth - 1);
                Whole one = whole(depth - 1);
                Whole other = whole(depth - 1);
                return new Whole(
                        "(" + one.text + " if " + test.text + " else " + other.text + ")",
                        run -> (test.holds.test(run) ? one : other).value.applyAsLong(run));
            }
            default -> {
                return binary(whole(depth - 1), whole(depth - 1));
            }
        }
    }

    private Whole binary(Whole left, Whole right) {
        int which = random.nextInt(5);
        String form = List.of("(%s + %s)", "(%s - %s)", "min(%s, %s)", "(%s * %s // 2)", "(%s or %s)")
                .get(which);
        LongBinaryOperator operator = List.<LongBinaryOperator>of(
                        Long::sum, (a, b) -> a - b, Math::min, (a, b) -> Math.floorDiv(a * b, 2), (a, b) -> b)
                .get(which);
        return new Whole(form.formatted(left.text, right.text), run -> {
            long first = left.value.applyAsLong(run);
            return which == 4 && first != 0 ? first : operator.applyAsLong(first, right.value.applyAsLong(run));
        });
    }

    private Whole draw() {
        String name = pick(wholes);
        return switch (random.nextInt(4)) {
            case 0 ->
                new Whole("bernoulli(" + name + " % 3 / 2)", run -> {
                    double p = Math.floorMod(run.whole(name), 3L) / 2.0;
                    return run.draw(1 - p, p);
                });
            case 1 -> new Whole("choice([0.3, 0, 0.7])", run -> run.draw(0.3, 0, 0.7));
            case 2 -> new Whole("uniform(" + name + ", " + name + " + 1)", run -> run.whole(name) + run.draw(0.5, 0.5));
            default -> new Whole("binomial(2, 0.25)", run -> run.draw(9.0 / 16, 6.0 / 16, 1.0 / 16));
        };
    }
}
