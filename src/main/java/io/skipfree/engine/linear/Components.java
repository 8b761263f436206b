package io.skipfree.engine.linear;

import io.skipfree.engine.support.Resources;
import java.util.Arrays;

/**
 * The strongly connected components of a graph, each after all those that it leads to. By Tarjan's method in Pearce's
 * form, with no recursion, in linear time.
 *
 * @param of by vertex
 */
public record Components(int count, int[] of) {

    /** The edges of a vertex are those of its list, from {@code first[list[vertex]]} on. */
    public static Components find(int[] list, int[] first, int[] target, Resources resources) {
        int size = list.length;
        // 0 until found, then the earliest open vertex that it reaches, then its component counted down from the top.
        int[] low = new int[size];
        int[] path = new int[size];
        int[] nextEdge = new int[size];
        int[] foundAs = new int[size];
        int[] open = new int[size];
        int count = 0;
        for (int start = 0, found = 0, opened = 0; start < size; start++) {
            int depth = -1;
            for (int vertex = low[start] == 0 ? start : -1; vertex >= 0 || depth >= 0; ) {
                if (vertex >= 0) {
                    resources.pause(found);
                    path[++depth] = vertex;
                    nextEdge[depth] = first[list[vertex]];
                    low[vertex] = ++found;
                    foundAs[depth] = found;
                }
                int on = path[depth];
                int edge = nextEdge[depth];
                int end = first[list[on] + 1];
                int least = low[on];
                for (; edge < end && low[target[edge]] != 0; edge++) {
                    least = Math.min(least, low[target[edge]]);
                }
                low[on] = least;
                nextEdge[depth] = edge;
                vertex = edge < end ? target[edge] : -1;
                if (vertex < 0 && least < foundAs[depth--]) {
                    open[opened++] = on;
                } else if (vertex < 0) {
                    while (opened > 0 && low[open[opened - 1]] >= least) {
                        low[open[--opened]] = Integer.MAX_VALUE - count;
                    }
                    low[on] = Integer.MAX_VALUE - count++;
                }
            }
        }
        Arrays.setAll(low, vertex -> Integer.MAX_VALUE - low[vertex]);
        return new Components(count, low);
    }

    /**
     * The vertices of each component, ascending. Those with none, marked -1, are left out.
     *
     * @param first by component, with one more entry for the end
     */
    public record Members(int[] first, int[] vertices) {
        public int size(int component) {
            return first[component + 1] - first[component];
        }

        public int[] of(int component) {
            return Arrays.copyOfRange(vertices, first[component], first[component + 1]);
        }

        public int any(int component) {
            return vertices[first[component]];
        }
    }

    public Members members() {
        int[] first = new int[count + 1];
        for (int component : of) {
            if (component >= 0) {
                first[component]++;
            }
        }
        for (int component = 0; component < count; component++) {
            first[component + 1] += first[component];
        }
        int[] vertices = new int[first[count]];
        for (int vertex = of.length - 1; vertex >= 0; vertex--) {
            if (of[vertex] >= 0) {
                vertices[--first[of[vertex]]] = vertex;
            }
        }
        return new Members(first, vertices);
    }
}
