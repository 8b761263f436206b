package io.skipfree.templates.queueing.station;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The jobs that wait, in a ring. One that gives up leaves a hole, which is passed over when it comes to the front. */
final class WaitingLine {

    /** In place of a time of arrival, for a job whose service has started once already. */
    static final double RESUMING = Double.NEGATIVE_INFINITY;

    private static final double HOLE = -1;

    private double[] arrived = new double[16];
    private double[] work = new double[16];
    private int front;
    private int length;

    void addLast(double time, double needed) {
        growIfFull();
        put(at(length++), time, needed);
    }

    /** Takes back a job whose server has gone, with the work that it has left. */
    void addFirst(double left) {
        growIfFull();
        front = at(-1);
        length++;
        put(front, RESUMING, left);
    }

    double firstArrived() {
        return arrived[front];
    }

    /** Returns its work. */
    double removeFirst() {
        double needed = work[front];
        work[front] = HOLE;
        passHoles();
        return needed;
    }

    void removeAny(SplittableRandom random) {
        int chosen;
        do {
            chosen = at(random.nextInt(length));
        } while (work[chosen] == HOLE);
        work[chosen] = HOLE;
        passHoles();
    }

    private void passHoles() {
        while (length > 0 && work[front] == HOLE) {
            front = at(1);
            length--;
        }
    }

    private int at(int place) {
        return (front + place) & (work.length - 1);
    }

    private void put(int index, double time, double needed) {
        arrived[index] = time;
        work[index] = needed;
    }

    private void growIfFull() {
        if (length == work.length) {
            arrived = doubled(arrived);
            work = doubled(work);
            front = 0;
        }
    }

    private double[] doubled(double[] ring) {
        double[] longer = Arrays.copyOfRange(ring, front, front + 2 * length);
        System.arraycopy(ring, 0, longer, length - front, front);
        return longer;
    }
}
