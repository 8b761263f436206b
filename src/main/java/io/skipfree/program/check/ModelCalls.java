package io.skipfree.program.check;

import io.skipfree.program.check.Code.DecisionSite;
import io.skipfree.program.syntax.Syntax;
import io.skipfree.program.syntax.Syntax.Form;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compiles the calls that make a model: decisions, amounts, draws and events. */
final class ModelCalls {
    /** The variable that gets a decision. */
    private record Target(String name, boolean isList) {}

    private final Compiler compiler;
    private final Assembler out;
    private final IdentityHashMap<Syntax, Target> targets = new IdentityHashMap<>();
    private final Map<Integer, DecisionSite> decisions = new LinkedHashMap<>();
    private final Set<String> amounts = new LinkedHashSet<>();
    private final Set<String> measures = new LinkedHashSet<>();

    /** The first call of each function, anywhere in the text. */
    private final Map<String, Syntax> called = new HashMap<>();

    private int unnamedDecisions;
    private boolean paysOnce;
    private boolean hasUnnamedAmounts;

    ModelCalls(Compiler compiler) {
        this.compiler = compiler;
        out = compiler.out;
        compiler.program.root().walk(node -> {
            if (node.is(Form.CALL)) {
                called.putIfAbsent(node.text(), node);
            }
        });
        Syntax cost = called.get("cost");
        Syntax reward = called.get("reward");
        if (cost != null && reward != null) {
            throw (cost.from() > reward.from() ? cost : reward)
                    .fault("a program uses cost() or reward(), and line " + Math.min(cost.line(), reward.line())
                            + " has the other. Keep one, and give the opposite amounts a minus sign.");
        }
    }

    private boolean isContinuous() {
        return called.containsKey("event");
    }

    Map<Integer, DecisionSite> decisions() {
        return decisions;
    }

    Code.Traits traits() {
        return new Code.Traits(
                isContinuous(),
                called.containsKey("reward"),
                called.containsKey("stop"),
                paysOnce,
                hasUnnamedAmounts,
                List.copyOf(amounts),
                List.copyOf(measures));
    }

    /** Names the decisions that an assignment gives to its target unchanged. */
    void nameDecisions(Syntax target, Syntax value) {
        Syntax root = Mentions.root(target);
        if (root.is(Form.NAME)) {
            name(value, new Target(root.text(), !target.is(Form.NAME)));
        } else if ((value.is(Form.TUPLE) || value.is(Form.LIST))
                && value.parts().size() == target.parts().size()) {
            for (int index = 0; index < value.parts().size(); index++) {
                nameDecisions(target.part(index), value.part(index));
            }
        }
    }

    private void name(Syntax value, Target target) {
        switch (value.form()) {
            case CALL -> targets.put(value, target);
            case CONDITIONAL -> value.parts().subList(1, 3).forEach(branch -> name(branch, target));
            case LIST, TUPLE -> value.parts().forEach(item -> name(item, new Target(target.name, true)));
            case COMPREHENSION -> name(value.part(0), target);
            default -> {}
        }
    }

    void compile(Builtin builtin, Syntax call, int wanted) {
        if (builtin == Builtin.PARAMETER || builtin == Builtin.STATE) {
            throw call.fault(call.text() + "() is declared on a line of its own at the top level, as in x = "
                    + (builtin == Builtin.STATE ? "state(0, 10)." : "parameter(10)."));
        }
        Map<String, Syntax> given = builtin.bind(call);
        Map<String, Integer> values = new HashMap<>();
        given.forEach((name, argument) -> values.put(name, compiler.expressions.value(argument)));
        Arguments arguments = new Arguments(given, values, out.constant(Code.Nothing.NONE));
        int to = wanted == Calls.DROPPED ? out.register() : wanted;
        switch (builtin) {
            case DECIDE -> decide(call, arguments, to);
            case BERNOULLI -> out.emit(Op.BERNOULLI, to, arguments.value("p"), 0);
            case CHOICE -> out.emit(Op.CHOICE, to, arguments.value("probabilities"), 0);
            case POISSON -> out.emit(Op.POISSON, to, arguments.value("mean"), 0);
            case UNIFORM -> out.emit(Op.UNIFORM, to, arguments.value("low"), arguments.value("high"));
            case BINOMIAL -> out.emit(Op.BINOMIAL, to, arguments.value("n"), arguments.value("p"));
            case NEGATIVE_BINOMIAL ->
                out.emit(Op.NEGATIVE_BINOMIAL, to, arguments.value("mean"), arguments.value("variance"));
            case EVENT -> out.emit(Op.EVENT, to, arguments.value("rate"), 0);
            default -> {
                withNoValue(builtin, call, arguments);
                if (wanted != Calls.DROPPED) {
                    out.move(to, arguments.none);
                }
            }
        }
    }

    /** A call's arguments as they are written, and the registers of their values. */
    private record Arguments(Map<String, Syntax> given, Map<String, Integer> values, int none) {
        int value(String name) {
            return values.getOrDefault(name, none);
        }

        @Nullable
        Syntax written(String name) {
            return value(name) == none ? null : given.get(name);
        }
    }

    private void withNoValue(Builtin builtin, Syntax call, Arguments arguments) {
        switch (builtin) {
            case REQUIRE -> out.emit(Op.REQUIRE, arguments.value("condition"), 0, 0);
            case TERMINAL -> out.emit(Op.TERMINAL, arguments.value("amount"), 0, 0);
            case STOP -> out.emit(Op.STOP, 0, 0, 0);
            case DURATION -> {
                if (isContinuous()) {
                    throw call.fault("duration() is for discrete time. With events, the time until the next one follows"
                            + " from their rates, so remove it.");
                }
                out.emit(Op.DURATION, arguments.value("time"), 0, 0);
            }
            default -> amount(builtin == Builtin.MEASURE, call, arguments);
        }
    }

    private void amount(boolean isMeasure, Syntax call, Arguments arguments) {
        Syntax once = arguments.written("once");
        Object flag = once == null ? Long.valueOf(0) : Expressions.literal(once);
        if (!(flag instanceof Long)) {
            throw call.fault("\"once\" is written as True or False.");
        }
        boolean isOnce = !flag.equals(0L);
        if (isOnce && !isContinuous()) {
            throw call.fault("once=True is for continuous time, with events. Here every amount is paid once in a step,"
                    + " so remove it.");
        }
        paysOnce |= isOnce;
        Syntax name = arguments.written("name");
        List<String> names = new ArrayList<>();
        if (name != null) {
            collectNames(name, names);
        }
        (isMeasure ? measures : amounts).addAll(names);
        hasUnnamedAmounts |= !isMeasure && (names.isEmpty() || names.contains(""));
        out.emit(
                Op.AMOUNT,
                arguments.value("amount"),
                arguments.value("name"),
                (isMeasure ? Op.MEASURE : 0) | (isOnce ? Op.ONCE : 0));
    }

    private static void collectNames(Syntax name, List<String> names) {
        if (name.is(Form.CONDITIONAL)) {
            name.parts().subList(1, 3).forEach(branch -> collectNames(branch, names));
        } else {
            names.add(name.is(Form.TEXT) ? name.text() : "");
        }
    }

    private void decide(Syntax call, Arguments arguments, int to) {
        Target target = targets.computeIfAbsent(
                call, unused -> new Target("decision" + (++unnamedDecisions > 1 ? unnamedDecisions : ""), false));
        Syntax high = arguments.written("high");
        boolean isSized = arguments.written("size") != null;
        DecisionSite site = new DecisionSite(
                target.name,
                target.isList || isSized || compiler.loops.isInLoop(),
                high == null ? null : compiler.program.excerpt(Objects.requireNonNull(arguments.given.get("low"))),
                high == null ? null : compiler.program.excerpt(high));
        int op = high == null ? Op.DECIDE_AMONG : Op.DECIDE;
        int low = arguments.value("low");
        int most = high == null ? 0 : arguments.value("high");
        if (!isSized) {
            decisions.put(out.emit(op, to, low, most), site);
            return;
        }
        int list = out.register();
        int item = out.register();
        out.emit(Op.LIST, list, list, 0);
        compiler.loops.repeat(arguments.value("size"), () -> {
            decisions.put(out.emit(op, item, low, most), site);
            out.emit(Op.APPEND, list, item, 0);
        });
        out.move(to, list);
    }
}
