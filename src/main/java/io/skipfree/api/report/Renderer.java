package io.skipfree.api.report;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.StringReader;

/**
 * Turns a {@link Report} into HTML with its styles and scripts inside. Mustache escapes every value, and the content
 * security policy admits those styles and scripts alone, by their hashes.
 */
final class Renderer {
    private static final String POLICY = "default-src 'none'; script-src " + Assets.SCRIPT_HASH + "; style-src "
            + Assets.STYLE_HASH + "; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'";

    private final Template template = Mustache.compiler()
            .emptyStringIsFalse(true)
            .withLoader(name -> new StringReader(Assets.read("report/" + name + ".mustache")))
            .compile(Assets.read("report/page.mustache"));

    /** What the page's template sees. */
    record Page(String style, String script, String filePolicy, Report report) {}

    String headerPolicy() {
        return POLICY + "; frame-ancestors 'none'";
    }

    String render(Report report) {
        // The policy in the page is what guards a saved copy. A browser saves the charts' sizes as style attributes.
        return template.execute(
                new Page(Assets.STYLE, Assets.SCRIPT, POLICY + "; style-src-attr 'unsafe-inline'", report));
    }
}
