package io.skipfree.api.server;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.regex.Pattern;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Makes a gateway's path prefix each request's context path, from which every link is built. A request may come with
 * the prefix or without, so the gateway may strip it or not, and probes need not know it.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
final class PathPrefixFilter extends OncePerRequestFilter {
    private static final Pattern PATH = Pattern.compile("(/[\\w~-][\\w.~-]*)*");

    /** With one of these for a prefix, a path that has lost it could not be told from one that has not. */
    private static final Pattern OUR_OWN =
            Pattern.compile("/(v1|v3|app|actuator|swagger-ui|webjars)|/v1/(jobs|batches|models|templates)(/.*)?");

    private final String prefix;

    PathPrefixFilter(@Value("${skipfree.path-prefix:}") String setting) {
        prefix = ("/" + setting.strip()).replaceFirst("^/+", "/").replaceFirst("/$", "");
        if (!PATH.matcher(prefix).matches() || OUR_OWN.matcher(prefix).matches()) {
            throw new IllegalArgumentException("skipfree.path-prefix is \"" + setting
                    + "\", but must be a path such as /tools/skipfree, and not one of the service's own.");
        }
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return prefix.isEmpty();
    }

    /** The end of a wait is dispatched afresh. */
    @Override
    protected boolean shouldNotFilterAsyncDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String sent = request.getRequestURI();
        String path = sent.equals(prefix) ? prefix + "/" : sent.startsWith(prefix + "/") ? sent : prefix + sent;
        String contextPath = request.getContextPath().startsWith(prefix)
                ? request.getContextPath()
                : prefix + request.getContextPath();
        StringBuffer url = request.getRequestURL();
        String origin = url.substring(0, url.indexOf("/", url.indexOf("://") + 3));
        chain.doFilter(
                new HttpServletRequestWrapper(request) {
                    @Override
                    public String getContextPath() {
                        return contextPath;
                    }

                    @Override
                    public String getRequestURI() {
                        return path;
                    }

                    @Override
                    @SuppressWarnings("JdkObsolete") // The servlet API's own type.
                    public StringBuffer getRequestURL() {
                        return new StringBuffer(origin).append(path);
                    }
                },
                response);
    }
}
