package io.skipfree.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.engine.Engine;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.Solution;
import io.skipfree.engine.SolveOptions;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** The real engine, behind gates at which a test can hold a solve or make it throw. */
public final class GatedEngine implements Engine {
    private final Map<String, Gate> gates = new ConcurrentHashMap<>();

    /**
     * Holds every solve of a model whose first state has this name, after its passes and before it returns. A held
     * solve still meets checkpoints, so it can be cancelled or run out of time.
     */
    public Gate hold(String firstState) {
        Gate gate = new Gate(firstState);
        gates.put(firstState, gate);
        return gate;
    }

    @Override
    public Solution solve(Model model, Criterion criterion, SolveOptions options, Monitor monitor) {
        Solution solution = STANDARD.solve(model, criterion, options, monitor);
        Gate gate = gates.get(model.stateNames().name(0));
        if (gate != null) {
            gate.pass(monitor);
            if (!options.spareMemory().tryReserve(gate.extraBytes)) {
                throw new NoAnswerException(NoAnswerException.Reason.TOO_LARGE, "No room.");
            }
        }
        return solution;
    }

    /** Closing a gate lets its solves go on. */
    public final class Gate implements AutoCloseable {
        private final String firstState;
        private final Semaphore arrivals = new Semaphore(0);
        private final Semaphore departures = new Semaphore(0);
        private final CountDownLatch open = new CountDownLatch(1);
        private volatile Runnable onOpen = () -> {};

        private volatile double extraBytes;

        private Gate(String firstState) {
            this.firstState = firstState;
        }

        /** Waits until one more solve is held here. */
        public void awaitArrival() {
            take(arrivals);
        }

        /** Waits until one more solve has left, stopped or let go. */
        public void awaitDeparture() {
            take(departures);
        }

        /** Lets solves go on, each first running an action that may throw. */
        public void openWith(Runnable action) {
            onOpen = action;
            open.countDown();
        }

        /** Lets solves go on, each failing unless it can borrow this much memory. */
        public void openNeeding(double bytes) {
            extraBytes = bytes;
            open.countDown();
        }

        public void open() {
            open.countDown();
        }

        @Override
        public void close() {
            gates.remove(firstState, this);
            open();
        }

        private void pass(Monitor monitor) {
            arrivals.release();
            try {
                while (!open.await(2, TimeUnit.MILLISECONDS)) {
                    monitor.checkpoint();
                }
                onOpen.run();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            } finally {
                departures.release();
            }
        }

        private void take(Semaphore events) {
            try {
                assertThat(events.tryAcquire(60, TimeUnit.SECONDS))
                        .as("a solve at the gate " + firstState)
                        .isTrue();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
