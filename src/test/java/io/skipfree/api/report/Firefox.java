package io.skipfree.api.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.openqa.selenium.bidi.Command;
import org.openqa.selenium.bidi.Event;
import org.openqa.selenium.bidi.Module;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Firefox, through geckodriver and WebDriver BiDi. */
final class Firefox extends Browser {
    private static final int OWN_FOLDER = 2;

    private final Session bidi;
    private final BlockingQueue<String> complaints = new LinkedBlockingQueue<>();
    private final BlockingQueue<String> requests = new LinkedBlockingQueue<>();

    private static final class Session extends Module {
        Session(FirefoxDriver firefox) {
            super(firefox);
        }

        void command(String method, Map<String, Object> parameters) {
            send(new Command<>(method, parameters));
        }
    }

    private Firefox(FirefoxDriver firefox, Path downloads) {
        super(firefox, downloads);
        bidi = new Session(firefox);
        on("log.entryAdded", entry -> {
            if (List.of("warn", "error").contains(entry.path("level").asString())) {
                complaints.add(entry.path("text").asString());
            }
        });
        on("network.beforeRequestSent", event -> {
            String url = event.at("/request/url").asString();
            if (url.startsWith("http")) {
                requests.add(url);
            }
        });
    }

    static Firefox start() {
        FirefoxOptions options = new FirefoxOptions()
                .setBinary(program("firefox", "firefox-esr").toPath())
                .addArguments("-headless")
                .enableBiDi();
        GeckoDriverService service = new GeckoDriverService.Builder()
                .usingDriverExecutable(program("geckodriver"))
                .usingAnyFreePort()
                .build();
        Path downloads = newDownloads();
        options.addPreference("browser.download.folderList", OWN_FOLDER)
                .addPreference("browser.download.dir", downloads.toString())
                .addPreference("browser.download.alwaysOpenPanel", false)
                .addPreference("browser.download.always_ask_before_handling_new_types", false)
                .addPreference("network.proxy.type", 0);
        return new Firefox(new FirefoxDriver(service, options), downloads);
    }

    private void on(String event, Consumer<JsonNode> listener) {
        bidi.subscribe(new Event<JsonNode>(event, JsonMapper.shared()::valueToTree), listener);
    }

    @Override
    public void screen(int width, int height) {
        bidi.command(
                "browsingContext.setViewport",
                Map.of("context", driver.getWindowHandle(), "viewport", Map.of("width", width, "height", height)));
    }

    @Override
    public void offline(boolean offline) {
        Map<String, Object> conditions = new HashMap<>();
        conditions.put("networkConditions", offline ? Map.of("type", "offline") : null);
        bidi.command("emulation.setNetworkConditions", conditions);
    }

    @Override
    public List<String> complaints() {
        return drain(complaints);
    }

    @Override
    public List<String> requests() {
        return drain(requests);
    }

    private static List<String> drain(BlockingQueue<String> queue) {
        List<String> all = new ArrayList<>();
        queue.drainTo(all);
        return all;
    }
}
