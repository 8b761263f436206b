package io.skipfree.jobs.policy;

import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.model.Words;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Who may do what with a name. To a caller who may not read it, a policy is not there. */
final class PolicyAccess {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");

    private final PolicyStore store;

    PolicyAccess(PolicyStore store) {
        this.store = store;
    }

    /** The id of a version, or of the latest. */
    String readable(String caller, String name, @Nullable Integer version) {
        if (!NAME.matcher(name).matches()) {
            throw noSuchPolicy(name);
        }
        return store.idOf(caller, name, version)
                .orElseThrow(
                        () -> version != null && store.idOf(caller, name, null).isPresent()
                                ? noSuchVersion(name, version)
                                : noSuchPolicy(name));
    }

    void requireOwner(String caller, String name) {
        readable(caller, name, null);
        requireOwnOrFree(caller, name);
    }

    void requireOwnOrFree(String caller, String name) {
        if (!NAME.matcher(name).matches()) {
            throw new ProblemException(
                    ProblemType.BAD_PARAMETER,
                    Words.quote(name) + " cannot name a policy. Use up to 100 ASCII letters, digits, dots, hyphens and"
                            + " underscores, starting with a letter or a digit.");
        }
        if (store.owner(name).orElse(caller).equals(caller)) {
            return;
        }
        throw store.readers(name).contains(caller)
                ? new ProblemException(
                        ProblemType.FORBIDDEN, "You may read the policy " + Words.quote(name) + ", and nothing more.")
                : new ProblemException(
                        ProblemType.NOT_FOUND,
                        "You have no policy " + Words.quote(name) + ", and the name is not free. Choose another.");
    }

    static ProblemException noSuchPolicy(String name) {
        return new ProblemException(
                ProblemType.NOT_FOUND,
                "There is no policy " + Words.quote(name) + " that you may read. GET /v1/policies lists yours.");
    }

    static ProblemException noSuchVersion(String name, int version) {
        return new ProblemException(
                ProblemType.NOT_FOUND,
                "The policy " + Words.quote(name) + " has no version " + version + ". It may have been deleted.");
    }
}
