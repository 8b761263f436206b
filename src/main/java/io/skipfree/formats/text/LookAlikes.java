package io.skipfree.formats.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Finds names in a table that a person reads as one and a model would keep apart, such as "Slow" and "slow", or "1"
 * and "1.0". Left alone, such a slip would split an action's rates, or move an action to a state of its own.
 */
public final class LookAlikes {
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern IDLE_ENDING = Pattern.compile("(?<=\\d)\\.0+$|\\.$");

    private LookAlikes() {}

    /** By name: a number below the table's size that it shares with just those names that look like it. */
    public static int[] groups(NameTable names, Meter meter) {
        meter.scratch(16L * names.size());
        int[] group = new int[names.size()];
        NameTable folded = new NameTable();
        IntList groupOfFolded = new IntList();
        for (int number = 0; number < names.size(); number++) {
            if (names.isAll(number, c -> c > ' ' && c < 0x7F && c != '.' && (c < 'A' || c > 'Z'))) {
                group[number] = number;
                continue;
            }
            String name = names.name(number);
            String key = fold(name);
            group[number] = key.equals(name) ? number : names.find(key);
            if (group[number] < 0) {
                int index = folded.intern(key, meter);
                if (index == groupOfFolded.size()) {
                    groupOfFolded.add(number);
                }
                group[number] = groupOfFolded.get(index);
            }
        }
        return group;
    }

    private static String fold(String name) {
        if (name.chars().allMatch(c -> c > ' ' && c < 0x7F && c != '.')) {
            return name.toLowerCase(Locale.ROOT);
        }
        String lower = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return IDLE_ENDING.matcher(SPACES.matcher(lower).replaceAll(" ")).replaceFirst("");
    }
}
