package io.skipfree.api.policy;

import io.skipfree.formats.text.Hints;
import io.skipfree.formats.typed.RequestOutline;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.Upload;
import io.skipfree.jobs.policy.Publication;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Words;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The small JSON object that publishes a policy or shares one. */
final class PolicyBody {
    private static final int LONGEST = 1 << 16;
    private static final int MOST_READERS = 100;

    /** OpenID Connect allows a subject 255 characters. */
    private static final Pattern SUBJECT = Pattern.compile("(?=.*\\S)[^\\p{Cc}\\p{Cs}]{1,255}");

    private final Map<String, ?> fields;
    private final Faults faults = new Faults();

    private PolicyBody(Map<String, ?> fields) {
        this.fields = fields;
    }

    static PolicyBody read(Upload upload) throws IOException {
        Map<String, ?> fields = upload.body().size() > LONGEST
                ? null
                : RequestOutline.read(upload.body().open(), upload.contentType())
                        .request();
        if (fields == null) {
            throw new ProblemException(
                    ProblemType.UNREADABLE,
                    "The body must be a JSON object of up to 64 KB, such as {\"job\": \"ID\", \"readers\": [\"autoscaler\"]}.");
        }
        return new PolicyBody(fields);
    }

    Publication publication() {
        allowOnly(List.of("job", "policy", "readers"));
        Object job = fields.get("job");
        if (!(job instanceof String)) {
            faults.add("/job", "\"job\" must be the id of a job that has succeeded.");
        }
        Object policy = fields.get("policy");
        if (policy != null && !List.of("optimal", "advice").contains(policy)) {
            faults.add("/policy", "\"policy\" is \"optimal\" or \"advice\".");
        }
        List<String> readers = readers();
        faults.throwIfAny();
        return new Publication(String.valueOf(job), (String) policy, readers);
    }

    List<String> readersAlone() {
        allowOnly(List.of("readers"));
        if (fields.get("readers") == null) {
            faults.add("/readers", "\"readers\" is missing. Give [] for none.");
        }
        List<String> readers = readers();
        faults.throwIfAny();
        return Objects.requireNonNull(readers);
    }

    private void allowOnly(List<String> known) {
        fields.keySet().stream()
                .filter(name -> !known.contains(name))
                .forEach(name -> faults.add(
                        Fault.Place.step(name),
                        "There is no field " + Words.quote(name) + "."
                                + Hints.likelyOrAll(name, known, "The fields are")));
    }

    /** One subject may stand for a list of one. */
    private @Nullable List<String> readers() {
        Object given = fields.get("readers");
        if (given == null) {
            return null;
        }
        List<?> list = given instanceof List<?> several ? several : List.of(given);
        if (list.size() > MOST_READERS) {
            faults.add("/readers", "A policy can have up to " + MOST_READERS + " readers.");
        }
        for (int at = 0; at < list.size(); at++) {
            if (!(list.get(at) instanceof String subject
                    && SUBJECT.matcher(subject).matches())) {
                faults.add(
                        "/readers/" + at, "A reader is the subject (sub) of a token: a text of 1 to 255 characters.");
            }
        }
        return list.stream().map(String::valueOf).toList();
    }
}
