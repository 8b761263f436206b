package io.skipfree.templates.program.advice;

import java.util.ArrayList;
import java.util.List;

/**
 * A formula for one value of a decision. It gives the place of an option among that value's {@link Options}. Features
 * are given by their places too, and a state by its place in a sample.
 */
sealed interface FormulaTree {
    /** The option in one state, from the features by state. */
    int option(long[][] features, int state);

    /** The same formula with one of its numbers moved by 1. */
    List<FormulaTree> neighbours(int options);

    record Constant(int option) implements FormulaTree {
        @Override
        public int option(long[][] features, int state) {
            return option;
        }

        @Override
        public List<FormulaTree> neighbours(int options) {
            List<FormulaTree> near = new ArrayList<>();
            if (option > 0) {
                near.add(new Constant(option - 1));
            }
            if (option + 1 < options) {
                near.add(new Constant(option + 1));
            }
            return near;
        }
    }

    /** {@code (sign * feature + offset) // divisor}, kept from low to high. With a sign of -1 it orders up to a level. */
    record Linear(int feature, int sign, long offset, int divisor, int low, int high) implements FormulaTree {
        @Override
        public int option(long[][] features, int state) {
            long raw = sign * features[feature][state] + offset;
            return (int) Math.max(low, Math.min(high, divisor == 1 ? raw : raw >> 1));
        }

        Linear with(long newOffset, int newLow, int newHigh) {
            return new Linear(feature, sign, newOffset, divisor, newLow, newHigh);
        }

        @Override
        public List<FormulaTree> neighbours(int options) {
            List<FormulaTree> near = new ArrayList<>(List.of(with(offset - 1, low, high), with(offset + 1, low, high)));
            for (int step = -1; step <= 1; step += 2) {
                if (low + step >= 0 && low + step < high) {
                    near.add(with(offset, low + step, high));
                }
                if (high + step > low && high + step < options) {
                    near.add(with(offset, low, high + step));
                }
            }
            return near;
        }
    }

    record Split(int feature, long threshold, FormulaTree atLeast, FormulaTree below) implements FormulaTree {
        @Override
        public int option(long[][] features, int state) {
            return (features[feature][state] >= threshold ? atLeast : below).option(features, state);
        }

        Split with(FormulaTree newAtLeast, FormulaTree newBelow) {
            return new Split(feature, threshold, newAtLeast, newBelow);
        }

        @Override
        public List<FormulaTree> neighbours(int options) {
            List<FormulaTree> near = new ArrayList<>(List.of(
                    new Split(feature, threshold - 1, atLeast, below),
                    new Split(feature, threshold + 1, atLeast, below)));
            atLeast.neighbours(options).forEach(other -> near.add(with(other, below)));
            below.neighbours(options).forEach(other -> near.add(with(atLeast, other)));
            return near;
        }
    }
}
