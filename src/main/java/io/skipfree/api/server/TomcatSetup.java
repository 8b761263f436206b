package io.skipfree.api.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skipfree.api.http.WatchedProtocol;
import io.skipfree.jobs.Problem;
import java.io.IOException;
import java.io.Writer;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/** Keeps the servlet container's hands off request bodies, and makes its own errors problem documents too. */
@Component
final class TomcatSetup implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
    private static final Logger LOG = LoggerFactory.getLogger(TomcatSetup.class);

    /** Looked up late, as the container is made before most beans. */
    private final ObjectProvider<Problems> problems;

    TomcatSetup(ObjectProvider<Problems> problems) {
        this.problems = problems;
    }

    @Override
    public void customize(TomcatServletWebServerFactory factory) {
        factory.setProtocol(WatchedProtocol.class.getName());
        // curl calls every body a form. One getParameter() in any filter would otherwise consume it.
        factory.addConnectorCustomizers(connector -> connector.setParseBodyMethods(""));
        factory.addContextCustomizers(
                context -> context.getParent().getPipeline().addValve(new ProblemValve()));
    }

    private final class ProblemValve extends ErrorReportValve {
        @Override
        protected void report(Request request, Response response, @Nullable Throwable failure) {
            if (response.getStatus() < 400 || response.getContentWritten() > 0 || !response.setErrorReported()) {
                return;
            }
            try {
                response.setCharacterEncoding(UTF_8.name());
                Problem problem = request.getAttribute(Problems.FOR_THE_CONTAINER) instanceof Problem known
                        ? known
                        : Problems.forStatus(response.getStatus(), request);
                byte[] body = problems.getObject().begin(problem, response);
                Writer writer = response.getReporter();
                if (writer != null) {
                    writer.write(new String(body, UTF_8));
                    response.finishResponse();
                }
            } catch (IOException e) {
                LOG.debug("The caller has gone", e);
            }
        }
    }
}
