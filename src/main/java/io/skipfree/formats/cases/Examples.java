package io.skipfree.formats.cases;

import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.List;

/** Counts the times that something happened, and keeps the first few to name in one warning. */
public final class Examples {
    private static final int MOST = 8;

    private final List<String> first = new ArrayList<>();
    private long others;
    private String last = "";

    public void add(String example) {
        if (example.equals(last) || first.contains(example)) {
            return;
        }
        last = example;
        if (first.size() < MOST) {
            first.add(example);
        } else {
            others++;
        }
    }

    public void addName(String name) {
        add(Words.quote(name));
    }

    public void addLine(long line) {
        add("line " + line);
    }

    public boolean isEmpty() {
        return first.isEmpty();
    }

    public void warn(List<String> warnings, String opening) {
        if (!isEmpty()) {
            warnings.add(sentence(opening));
        }
    }

    String sentence(String opening) {
        return opening + ": " + String.join(", ", first)
                + (others > 0 ? " and " + Words.count((double) others) + " more." : ".");
    }
}
