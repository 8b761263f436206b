package io.skipfree.model;

/** What to optimise. Readers check the user's numbers first; the constructors guard against programming errors. */
public sealed interface Criterion {
    /** The largest discount factor. Beyond it, {@code 1 - factor} has too few correct digits to certify. */
    double MAX_FACTOR = 0.999_999_999;

    /** The long-run average per step or per unit time. */
    record Average() implements Criterion {
        @Override
        public Kind kind() {
            return Kind.AVERAGE;
        }
    }

    /** The discounted total in discrete time: step {@code n} counts {@code factor^n}. */
    record DiscountFactor(double factor) implements Criterion {
        public DiscountFactor {
            if (!(factor >= 0 && factor <= MAX_FACTOR)) {
                throw new IllegalArgumentException("The factor is out of range: " + factor);
            }
        }

        @Override
        public Kind kind() {
            return Kind.DISCOUNTED;
        }
    }

    /** The discounted total in continuous time: time {@code t} counts {@code exp(-rate * t)}. */
    record DiscountRate(double rate) implements Criterion {
        public DiscountRate {
            if (!(rate > 0 && Double.isFinite(rate))) {
                throw new IllegalArgumentException("The rate is not positive and finite: " + rate);
            }
        }

        @Override
        public Kind kind() {
            return Kind.DISCOUNTED;
        }
    }

    /** The undiscounted total, among policies that end up collecting nothing more. */
    record Total() implements Criterion {
        @Override
        public Kind kind() {
            return Kind.TOTAL;
        }
    }

    /** The total over so many steps of discrete time, and then the terminal amount. Step n counts {@code factor^n}. */
    record Finite(int horizon, double factor) implements Criterion {
        public Finite {
            if (horizon < 1 || !(factor >= 0 && factor <= 1)) {
                throw new IllegalArgumentException("Out of range: horizon " + horizon + ", factor " + factor);
            }
        }

        @Override
        public Kind kind() {
            return Kind.FINITE;
        }
    }

    /** What to switch on, in an expression with no default, so that a new kind fails to compile until it is handled. */
    enum Kind {
        AVERAGE,
        DISCOUNTED,
        TOTAL,
        FINITE
    }

    Kind kind();

    /** Whether this is a discounted total with no end. */
    default boolean isDiscounted() {
        return kind() == Kind.DISCOUNTED;
    }
}
