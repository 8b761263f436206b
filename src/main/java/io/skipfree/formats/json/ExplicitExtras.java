package io.skipfree.formats.json;

import io.skipfree.formats.request.RequestSettings;
import io.skipfree.model.Faults;
import io.skipfree.model.ModelBuilder;
import io.skipfree.model.Time;
import io.skipfree.model.Words;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Reads the optional numbers of an explicit model: durations, terminal amounts, and amounts by name. */
final class ExplicitExtras {
    private final JsonInput in;
    private final ModelBuilder builder;
    /** By name: the last action, counted from 1, that gave it. */
    private final Map<String, int[]> lastUse = new HashMap<>();

    private int actions;
    private boolean hasTerminal;
    private @Nullable String firstDuration;

    ExplicitExtras(JsonInput in, ModelBuilder builder) {
        this.in = in;
        this.builder = builder;
    }

    void readTerminal() {
        double terminal = in.isNull() ? 0 : in.number("\"terminal\"");
        if (terminal != 0 && !Double.isNaN(terminal)) {
            if (!hasTerminal) {
                hasTerminal = true;
                in.meter().column();
            }
            builder.terminal(terminal);
        }
    }

    /** A duration of 1 is the default, which generated clients may send in any time. */
    void readDuration() {
        double duration = in.isNull() ? 1 : in.number("\"duration\"");
        if (duration <= 0) {
            in.fault("the duration is " + Words.number(duration) + ", but it must be above 0.");
        } else if (duration != 1 && !Double.isNaN(duration)) {
            if (firstDuration == null) {
                firstDuration = in.pointer();
                in.meter().column();
            }
            builder.duration(duration);
        }
    }

    void readAmounts() {
        if (in.isNull() || !in.expect(JsonToken.START_OBJECT, "\"amounts\"", "an object, as in {\"energy\": 2.5}")) {
            return;
        }
        actions++;
        while (in.nextKey()) {
            String name = in.amountName();
            int[] last = lastUse.get(name);
            if (last == null) {
                in.meter().column();
                lastUse.put(name, new int[] {actions});
            } else if (last[0] == actions) {
                in.repeatedKey(name);
            } else {
                last[0] = actions;
            }
            in.parser().nextToken();
            double amount = in.isNull() ? 0 : in.finiteOrNaN();
            amount = Double.isNaN(amount) ? in.number("the amount " + Words.quote(name)) : amount;
            builder.amount(name, Double.isNaN(amount) ? 0 : amount);
        }
    }

    /** The time may be given after the states, so this comes last. It throws, or the builder would say it again. */
    void check(Time time, Faults faults) {
        if (firstDuration != null && time == Time.CONTINUOUS) {
            faults.add(firstDuration, Words.capitalised(RequestSettings.NO_DURATION_WITH_RATES));
            faults.throwIfAny();
        }
    }
}
