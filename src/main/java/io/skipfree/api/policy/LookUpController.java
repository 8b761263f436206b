package io.skipfree.api.policy;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.skipfree.api.Caller;
import io.skipfree.api.http.Query;
import io.skipfree.api.http.TableFormat;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.policy.PolicyAction;
import io.skipfree.jobs.policy.PolicyVersion;
import io.skipfree.jobs.policy.PublishedPolicies;
import io.skipfree.jobs.policy.ServedPolicy;
import io.skipfree.jobs.result.ResultAdvice;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.ServletWebRequest;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A policy in use: one action at a time, or the whole of it for a caller that decides locally. */
@RestController
@RequestMapping(path = "/v1/policies/{name}", produces = MediaType.APPLICATION_JSON_VALUE)
final class LookUpController {
    private static final String VERSION = "version";

    record LookUpReply(@JsonUnwrapped PolicyAction found, int version, boolean clamped) {}

    /** Its rows are written as they are read. */
    record WholePolicy(
            @JsonUnwrapped PolicyVersion summary, @Nullable ResultAdvice advice, Iterator<PolicyAction> rows) {}

    private final PublishedPolicies policies;
    private final JsonMapper json;

    LookUpController(PublishedPolicies policies, JsonMapper json) {
        this.policies = policies;
        this.json = json;
    }

    static @Nullable Integer version(Query query) {
        return query.text(VERSION) == null ? null : query.whole(VERSION, 1, Integer.MAX_VALUE, 0);
    }

    /** Writes the reply itself, which spares a look-up the search for a converter. */
    @GetMapping("/action")
    void lookUp(
            @PathVariable String name,
            HttpServletRequest request,
            HttpServletResponse response,
            @Nullable Principal principal)
            throws IOException {
        Query query = Query.of(request);
        Map<String, String> rest = new LinkedHashMap<>(query.all());
        rest.remove(VERSION);
        String object = rest.remove("variables");
        if (object != null) {
            addVariables(object, rest);
        }
        ServedPolicy.Found found = policies.lookUp(Caller.owner(principal), name, version(query), rest);
        byte[] body = json.writeValueAsBytes(new LookUpReply(found.action(), found.version(), found.clamped()));
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }

    /** Generated clients cannot send parameters that they do not know by name, so they send a JSON object. */
    private void addVariables(String object, Map<String, String> query) {
        JsonNode variables;
        try {
            variables = json.reader()
                    .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .readTree(object);
        } catch (JacksonException malformed) {
            throw notVariables();
        }
        if (!variables.isObject()) {
            throw notVariables();
        }
        variables.forEachEntry((name, value) -> {
            List<JsonNode> parts = value.isArray() ? value.valueStream().toList() : List.of(value);
            String text = parts.stream().map(LookUpController::text).collect(Collectors.joining(","));
            if (query.put(PublishedPolicies.VARIABLE_PREFIX + name, text) != null) {
                throw notVariables();
            }
        });
    }

    private static String text(JsonNode value) {
        if (!value.isNumber() && !value.isString()) {
            throw notVariables();
        }
        return value.asString();
    }

    private static ProblemException notVariables() {
        return new ProblemException(
                ProblemType.BAD_PARAMETER,
                "\"variables\" must be a JSON object that gives each variable once, as a number, a text or a list of them."
                        + " Or give each as a parameter of its own, as in jobs=3.");
    }

    @GetMapping
    void whole(
            @PathVariable String name,
            HttpServletRequest request,
            HttpServletResponse response,
            @Nullable Principal principal) {
        ServedPolicy policy = policies.get(
                Caller.owner(principal), name, version(Query.of(request).allowOnly(VERSION)));
        response.setHeader(HttpHeaders.CACHE_CONTROL, "private, no-cache");
        if (new ServletWebRequest(request, response).checkNotModified("\"" + policy.id() + "\"")) {
            return;
        }
        // On a failure the connection is cut, so a part of the table never passes for the whole.
        json.writer()
                .without(StreamWriteFeature.AUTO_CLOSE_CONTENT)
                .without(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .writeValue(
                        TableFormat.JSON.download(
                                response, name + "-" + policy.summary().version()),
                        new WholePolicy(policy.summary(), policy.advice(), policy.rows()));
    }
}
