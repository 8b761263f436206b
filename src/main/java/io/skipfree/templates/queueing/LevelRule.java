package io.skipfree.templates.queueing;

import io.skipfree.model.Words;
import io.skipfree.templates.common.Json;
import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A multi-class queue's service level by the number of jobs and the class in service, whatever else is waiting.
 *
 * @param cells the level when empty, and then for each class in turn from 1 job up
 */
record LevelRule(int capacity, List<Integer> cells) {

    private static final Parameter<String> IN_SERVICE =
            Parameter.optional("inService", Kinds.NAME, "The class in service. By default, any.");
    private static final Parameter<Long> FROM =
            Parameter.required("from", Kinds.wholeFrom(0), "The level applies from this many jobs up.");
    private static final Parameter<String> LEVEL =
            Parameter.required("level", Kinds.NAME, "The name of a service level.");
    private static final Parameter<List<Arguments>> LEVELS = Parameter.required(
            "levels",
            Kinds.listOf(new ObjectKind(IN_SERVICE, FROM, LEVEL), 1),
            "The first row is from 0 jobs, for any class. Each later row overrides those before it.");

    static final ObjectKind FIELDS = new ObjectKind(LEVELS);

    /** Of the levels that a policy has in each cell, the one with most time, or else with most states. */
    static LevelRule nearest(MulticlassParameters queue, JobStacks stacks, int[] policy, StackTimes times) {
        int capacity = stacks.capacity();
        double[][] weight = new double[1 + queue.classNames.size() * capacity][queue.levelNames.size()];
        for (int cell = 0; cell < weight.length; cell++) {
            int jobs = jobs(cell, capacity);
            int jobClass = inService(cell, capacity);
            int[] states = new int[weight[cell].length];
            for (int state = firstState(cell, stacks), end = endOfStates(cell, stacks); state < end; state++) {
                states[policy[state]]++;
            }
            Arrays.setAll(
                    weight[cell],
                    level -> states[level] == 0
                            ? 0
                            : times.share(jobs, jobClass, level) + states[level] * Double.MIN_NORMAL);
        }
        return new LevelRule(
                capacity,
                Arrays.stream(weight)
                        .map(byLevel -> IntStream.range(0, byLevel.length)
                                .boxed()
                                .max(Comparator.comparingDouble(level -> byLevel[level]))
                                .orElseThrow())
                        .toList());
    }

    static LevelRule read(Map<String, Object> fields, MulticlassParameters queue) {
        int capacity = (int) queue.capacity;
        return FIELDS.readRule(fields, values -> {
            Arguments first = values.get(LEVELS).get(0);
            if (first.get(FROM) != 0 || first.has(IN_SERVICE)) {
                first.fault(
                        FROM, "must be 0 in the first row, with no \"inService\", so that every state has a level.");
            }
            List<Integer> cells = new ArrayList<>(Collections.nCopies(1 + queue.classNames.size() * capacity, 0));
            for (Arguments row : values.get(LEVELS)) {
                int level = indexOf(row, LEVEL, queue.levelNames);
                int only = row.has(IN_SERVICE) ? indexOf(row, IN_SERVICE, queue.classNames) : -1;
                for (int cell = 0; cell < cells.size(); cell++) {
                    if (jobs(cell, capacity) >= row.get(FROM)
                            && (only < 0 || (cell > 0 && inService(cell, capacity) == only))) {
                        cells.set(cell, level);
                    }
                }
            }
            return new LevelRule(capacity, cells);
        });
    }

    private static int indexOf(Arguments row, Parameter<String> name, List<String> names) {
        if (!names.contains(row.get(name))) {
            row.fault(
                    name,
                    "is " + Words.quote(row.get(name)) + ". It must be one of "
                            + names.stream().limit(20).map(Words::quote).collect(Collectors.joining(", ")) + ".");
        }
        return Math.max(names.indexOf(row.get(name)), 0);
    }

    private static int jobs(int cell, int capacity) {
        return cell == 0 ? 0 : 1 + (cell - 1) % capacity;
    }

    private static int inService(int cell, int capacity) {
        return cell == 0 ? 0 : (cell - 1) / capacity;
    }

    private static int firstState(int cell, JobStacks stacks) {
        return cell == 0 ? 0 : stacks.first(jobs(cell, stacks.capacity()), inService(cell, stacks.capacity()));
    }

    private static int endOfStates(int cell, JobStacks stacks) {
        return cell == 0 ? 1 : firstState(cell, stacks) + stacks.count(jobs(cell, stacks.capacity()) - 1);
    }

    int[] policy(JobStacks stacks) {
        int[] policy = new int[stacks.first(capacity + 1)];
        for (int cell = 0; cell < cells.size(); cell++) {
            Arrays.fill(policy, firstState(cell, stacks), endOfStates(cell, stacks), cells.get(cell));
        }
        return policy;
    }

    /** The rules that differ in one cell at the end of a run, by taking any other level there. */
    List<LevelRule> neighbours(int levels) {
        List<LevelRule> near = new ArrayList<>();
        for (int cell = 0; cell < cells.size(); cell++) {
            boolean isInner = cell % capacity > 1
                    && cells.get(cell).equals(cells.get(cell - 1))
                    && cells.get(cell).equals(cells.get(cell + 1));
            for (int level = 0; level < levels && !isInner; level++) {
                List<Integer> changed = new ArrayList<>(cells);
                if (changed.set(cell, level) != level) {
                    near.add(new LevelRule(capacity, changed));
                }
            }
        }
        return near;
    }

    private List<Integer> ofClass(int jobClass) {
        return cells.subList(1 + jobClass * capacity, 1 + (jobClass + 1) * capacity);
    }

    private boolean ignoresClass(int classes) {
        return IntStream.range(1, classes)
                .allMatch(jobClass -> ofClass(jobClass).equals(ofClass(0)));
    }

    Map<String, Object> fields(MulticlassParameters queue) {
        boolean ignoresClass = ignoresClass(queue.classNames.size());
        List<Map<String, Object>> rows =
                new ArrayList<>(List.of(Json.object(FROM.name(), 0, LEVEL.name(), queue.levelNames.get(cells.get(0)))));
        for (int jobClass = 0; jobClass < (ignoresClass ? 1 : queue.classNames.size()); jobClass++) {
            int before = cells.get(0);
            for (int jobs = 1; jobs <= capacity; jobs++) {
                int level = ofClass(jobClass).get(jobs - 1);
                if (level != before) {
                    Map<String, Object> row = ignoresClass
                            ? Json.object()
                            : Json.object(IN_SERVICE.name(), queue.classNames.get(jobClass));
                    row.putAll(Json.object(FROM.name(), jobs, LEVEL.name(), queue.levelNames.get(level)));
                    rows.add(row);
                }
                before = level;
            }
        }
        return Json.object(LEVELS.name(), rows);
    }

    String sentence(MulticlassParameters queue, JobStacks stacks) {
        return queue.classNames.size() > MulticlassSentence.MOST_CLASSES_TOLD && !ignoresClass(queue.classNames.size())
                ? "Choose the level by the number of jobs and the class in service, as listed."
                : new MulticlassSentence(queue, stacks, policy(stacks)).tell();
    }
}
