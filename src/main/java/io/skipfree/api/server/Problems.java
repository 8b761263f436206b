package io.skipfree.api.server;

import io.skipfree.jobs.JobMetrics;
import io.skipfree.jobs.Problem;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.apache.catalina.connector.ClientAbortException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.ErrorResponse;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.context.request.async.AsyncRequestNotUsableException;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import tools.jackson.databind.json.JsonMapper;

/** Turns whatever ends a request into a problem document, whatever the caller accepts, and never a stack trace. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
final class Problems implements HandlerExceptionResolver {
    /** The request attribute that holds the problem for the container's own error reply. */
    static final String FOR_THE_CONTAINER = Problems.class.getName();

    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);
    private static final String RETRY_SECONDS = "2";

    private final JsonMapper json;
    private final JobMetrics metrics;

    Problems(JsonMapper json, JobMetrics metrics) {
        this.json = json;
        this.metrics = metrics;
    }

    /**
     * Settles every failure, so that none reaches Spring's own resolvers. They take one whose message says "broken pipe"
     * for a caller who has gone, and our messages quote users' names.
     */
    @Override
    public ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure) {
        if (hasCallerGone(failure)) {
            return new ModelAndView();
        }
        if (response.isCommitted() && response.getStatus() >= 400 && failure instanceof ProblemException known) {
            // The container met a body that ended early, and has claimed the reply for its error page.
            request.setAttribute(FOR_THE_CONTAINER, known.problem());
            return new ModelAndView();
        }
        if (response.isCommitted()) {
            // The container cuts the connection, which is the only way left to say that the body is incomplete.
            throw new IllegalStateException("The reply failed after it had begun", failure);
        }
        try {
            replace(failure, request, response);
        } catch (IOException e) {
            LOG.debug("The caller has gone", e);
        }
        return new ModelAndView();
    }

    private static boolean hasCallerGone(@Nullable Throwable failure) {
        return failure != null
                && (failure instanceof ClientAbortException
                        || failure instanceof AsyncRequestNotUsableException
                        || hasCallerGone(failure.getCause()));
    }

    private void replace(Exception failure, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        if (failure instanceof ErrorResponse known) {
            known.getHeaders().forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
        }
        if (failure instanceof HttpRequestMethodNotSupportedException wrong) {
            response.setHeader(HttpHeaders.ALLOW, allowed(wrong));
        }
        if (failure instanceof ProblemException known && known.type() == ProblemType.UNSUPPORTED_ENCODING) {
            response.setHeader(HttpHeaders.ACCEPT_ENCODING, "gzip");
        }
        response.resetBuffer();
        send(explain(failure, request), response);
    }

    /** Spring lists the methods that are mapped, but answers OPTIONS everywhere, and HEAD wherever it does GET. */
    private static String allowed(HttpRequestMethodNotSupportedException wrong) {
        Set<String> methods = mapped(wrong);
        methods.addAll(methods.contains("GET") ? List.of("HEAD", "OPTIONS") : List.of("OPTIONS"));
        return String.join(", ", methods);
    }

    private static Set<String> mapped(HttpRequestMethodNotSupportedException wrong) {
        return new TreeSet<>(List.of(Objects.requireNonNullElse(wrong.getSupportedMethods(), new String[0])));
    }

    void send(Problem problem, HttpServletResponse response) throws IOException {
        byte[] body = begin(problem, response);
        // A download may have declared its own length before it failed. Spring has cleared its other headers.
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }

    /** Counts the problem, sets the status and headers, and returns the body to write. */
    byte[] begin(Problem problem, HttpServletResponse response) {
        metrics.refused(problem);
        response.setStatus(problem.status());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        if (problem.status() == HttpStatus.TOO_MANY_REQUESTS.value()
                || problem.status() == HttpStatus.SERVICE_UNAVAILABLE.value()) {
            response.setHeader(HttpHeaders.RETRY_AFTER, RETRY_SECONDS);
        }
        return json.writeValueAsBytes(problem);
    }

    private static Problem explain(Exception failure, HttpServletRequest request) {
        if (failure instanceof RefusedException refusal) {
            return Problem.of(refusal);
        }
        if (failure instanceof ProblemException known) {
            if (known.getCause() != null) {
                LOG.warn(
                        "{}: {}",
                        known.problem().title(),
                        NestedExceptionUtils.getMostSpecificCause(known).toString());
            }
            return known.problem();
        }
        if (failure instanceof HttpRequestMethodNotSupportedException wrong) {
            return ProblemType.METHOD_NOT_ALLOWED.problem("This path takes " + String.join(" or ", mapped(wrong))
                    + ", not " + Words.quote(wrong.getMethod()) + ".");
        }
        if (failure instanceof HttpMediaTypeNotAcceptableException wrong
                && !wrong.getSupportedMediaTypes().isEmpty()) {
            return ProblemType.NOT_ACCEPTABLE.problem(
                    "Set Accept to " + wrong.getSupportedMediaTypes().get(0) + ", or leave it out.");
        }
        if (failure instanceof ErrorResponse known && known.getStatusCode().is4xxClientError()) {
            return forStatus(known.getStatusCode().value(), request);
        }
        LOG.error("The request failed", failure);
        return failure.getCause() instanceof OutOfMemoryError
                ? ProblemType.MEMORY_BUSY.problem("The service ran short of memory. Try again shortly.")
                : forStatus(HttpStatus.INTERNAL_SERVER_ERROR.value(), request);
    }

    /** For errors of the framework and the container, whose own messages are not written for callers. */
    static Problem forStatus(int status, HttpServletRequest request) {
        Problem problem = switch (status) {
            case 404 ->
                ProblemType.NOT_FOUND.problem("There is nothing at "
                        + Words.quote(String.valueOf(request.getRequestURI())) + ". The routes are listed at "
                        + Objects.toString(request.getContextPath(), "") + "/swagger-ui.html.");
            case 405 -> ProblemType.METHOD_NOT_ALLOWED.problem("This path does not take that method.");
            case 406 -> ProblemType.NOT_ACCEPTABLE.problem("The Accept header cannot be met. Leave it out.");
            case 500, 503 ->
                ProblemType.INTERNAL.problem(
                        "The service failed. Its log has the details under this response's X-Request-Id.");
            default ->
                ProblemType.UNREADABLE.problem(
                        "The request's method, URL or headers are malformed or too long. In a URL, percent-encode spaces,"
                                + " brackets and letters beyond ASCII, and avoid empty or dotted path segments.");
        };
        return new Problem(problem.type(), problem.title(), status, problem.detail(), null, null, null);
    }
}
