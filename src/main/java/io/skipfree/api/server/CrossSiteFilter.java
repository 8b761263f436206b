package io.skipfree.api.server;

import io.skipfree.jobs.ProblemType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Refuses a write that a browser sends for a page of another origin, such as a form posted to its user's localhost. It
 * goes by two headers that a page cannot set. Other clients send neither, and pass.
 */
final class CrossSiteFilter extends OncePerRequestFilter {
    private static final Set<String> READS = Set.of("GET", "HEAD", "OPTIONS");

    private final Problems problems;

    CrossSiteFilter(Problems problems) {
        this.problems = problems;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (READS.contains(request.getMethod()) || isOurOwn(request)) {
            chain.doFilter(request, response);
        } else {
            problems.send(
                    ProblemType.CROSS_SITE.problem(
                            "A browser sent this for a page of another origin. Use this service's own pages, or a client"
                                    + " that is not a browser. A gateway must pass Host on, or set X-Forwarded-Host."),
                    response);
        }
    }

    private static boolean isOurOwn(HttpServletRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        if (site != null) {
            return site.equals("same-origin") || site.equals("none");
        }
        // Browsers send that header only to HTTPS and localhost. A page would need our leave to set X-Forwarded-Host.
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        return origin == null
                || Stream.of(request.getHeader(HttpHeaders.HOST), request.getHeader("X-Forwarded-Host"))
                        .filter(Objects::nonNull)
                        .map(hosts -> hosts.split(",", 2)[0].strip())
                        .anyMatch(host -> origin.equalsIgnoreCase("http://" + host)
                                || origin.equalsIgnoreCase("https://" + host));
    }
}
