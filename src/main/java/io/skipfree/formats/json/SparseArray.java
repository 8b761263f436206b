package io.skipfree.formats.json;

import io.skipfree.formats.text.DoubleList;
import io.skipfree.formats.text.Hints;
import io.skipfree.formats.text.Infinities;
import io.skipfree.formats.text.IntList;
import io.skipfree.model.Objective;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tools.jackson.core.JsonToken;

/** A rectangular JSON array of one to three dimensions, kept as its innermost rows without their zeros. */
final class SparseArray {
    private static final int MOST_DIMENSIONS = 3;
    private static final int BYTES_PER_ENTRY = 30;
    private static final int BYTES_PER_ROW = 10;

    private final JsonInput in;
    private final String field;
    private final boolean holdsTransitions;
    private final boolean holdsRewards;
    private final int[] extent = {-1, -1, -1};
    private final int[] index = new int[MOST_DIMENSIONS];
    private final IntList rowStart = new IntList();
    private final IntList column = new IntList();
    private final DoubleList value = new DoubleList();
    private int dimensions;
    private boolean sound;
    private boolean isByState;

    private SparseArray(JsonInput in, String field, String key) {
        this.in = in;
        this.field = field;
        holdsTransitions = key.equals("P");
        holdsRewards = key.equals("R");
        rowStart.add(0);
    }

    /**
     * Reads the array that messages call {@code field}, which is the value of the model's {@code key} or inside it.
     *
     * @param isByState whether the first of three indices is known by now to be the state
     */
    static SparseArray read(JsonInput in, String field, String key, boolean isByState) {
        SparseArray array = new SparseArray(in, field, key);
        array.isByState = isByState;
        long faultsBefore = in.faultCount();
        array.level(0);
        array.sound = in.faultCount() == faultsBefore;
        return array;
    }

    /** Whether it was read without a fault. Nothing else may be asked of one that was not. */
    boolean isSound() {
        return sound;
    }

    boolean hasShape(int... extents) {
        return Arrays.equals(extent, 0, dimensions, extents, 0, extents.length);
    }

    int extent(int dimension) {
        return extent[dimension];
    }

    String shape() {
        return Arrays.stream(extent, 0, dimensions).mapToObj(Integer::toString).collect(Collectors.joining(" × "));
    }

    /** The first entry of an innermost row. The rows are numbered in the order of the text. */
    int start(int row) {
        return rowStart.get(row);
    }

    int column(int entry) {
        return column.get(entry);
    }

    double value(int entry) {
        return value.get(entry);
    }

    double sum(int row) {
        return IntStream.range(start(row), start(row + 1))
                .mapToDouble(this::value)
                .sum();
    }

    boolean hasEqualRows(int one, int other) {
        int shift = start(other) - start(one);
        return start(other + 1) - start(one + 1) == shift
                && IntStream.range(start(one), start(one + 1))
                        .allMatch(entry ->
                                column(entry) == column(entry + shift) && value(entry) == value(entry + shift));
    }

    double get(int row, int wanted) {
        int low = start(row);
        int high = start(row + 1);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (column(middle) == wanted) {
                return value(middle);
            } else if (column(middle) < wanted) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return 0;
    }

    private void level(int depth) {
        if (in.parser().currentToken() != JsonToken.START_ARRAY) {
            in.mismatch(path(depth), "an array");
            return;
        }
        int count = 0;
        for (; in.nextElement(); count++) {
            index[depth] = count;
            if (dimensions == 0
                    && (depth == MOST_DIMENSIONS - 1 || in.parser().currentToken() != JsonToken.START_ARRAY)) {
                dimensions = depth + 1;
            }
            if (dimensions == depth + 1) {
                entry(count);
            } else {
                level(depth + 1);
            }
        }
        if (dimensions == depth + 1) {
            in.meter().scratch(BYTES_PER_ROW);
            rowStart.add(column.size());
        }
        if (count == 0 && depth == 0 && !holdsTransitions && !holdsRewards) {
            dimensions = 1;
            extent[0] = 0;
        } else if (count == 0) {
            in.fault(subject(depth) + " is empty.");
        } else if (extent[depth] < 0) {
            extent[depth] = count;
        } else if (extent[depth] != count) {
            in.fault(subject(depth) + " has length " + count + ", but the first of its kind has length " + extent[depth]
                    + ". Write every entry, zeros too.");
        }
    }

    private void entry(int at) {
        if (holdsTransitions) {
            in.meter().requireStates(at + 1L, "The model has");
        }
        double number = in.finiteOrNaN();
        if (holdsRewards) {
            number = Double.isNaN(number) ? in.infinityOrNaN() : Infinities.widened(number);
        }
        if (holdsRewards && in.isNull()) {
            in.fault(subject(dimensions) + " must be a number, not null. That is how MATLAB writes both NaN and -Inf:"
                    + " to forbid an action, call jsonencode with ConvertInfAndNaN=false.");
        } else if (Double.isNaN(number)) {
            in.notANumber(subject(dimensions));
        } else if (number == Double.POSITIVE_INFINITY) {
            in.fault("at " + path(dimensions) + ", " + Infinities.endlessGain(Objective.REWARD));
        } else if (number != 0) {
            if (holdsTransitions) {
                in.meter().transition();
            }
            in.meter().scratch(BYTES_PER_ENTRY);
            column.add(at);
            value.add(number);
        }
    }

    private String subject(int depth) {
        return dimensions == MOST_DIMENSIONS && depth >= 2
                ? Hints.about(Integer.toString(index[isByState ? 0 : 1]), Integer.toString(index[isByState ? 1 : 0]))
                        + path(depth)
                : path(depth);
    }

    private String path(int depth) {
        return field
                + Arrays.stream(index, 0, depth).mapToObj(at -> "[" + at + "]").collect(Collectors.joining());
    }
}
