package io.skipfree.api.server;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TransfersTest {

    @Test
    void stalledDownloadsLeaveThreadsForEveryoneElse() throws IOException {
        try (RunningService service =
                RunningService.start("--server.tomcat.threads.max=4", "--server.tomcat.threads.min-spare=1")) {
            // Far more than the sockets' buffers hold.
            String large = Requests.walk(2) + " ".repeat(24 << 20);
            String file = service.solve(large).at("/links/request").asString();
            List<Socket> clients = new ArrayList<>();
            List<String> statuses = new ArrayList<>();
            try {
                for (int count = 0; count < 6; count++) {
                    Socket client = new Socket();
                    clients.add(client);
                    client.setReceiveBufferSize(4096);
                    client.setSoTimeout(30_000);
                    client.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), service.port()));
                    client.getOutputStream()
                            .write(("GET " + file + " HTTP/1.1\r\nHost: localhost\r\n\r\n").getBytes(US_ASCII));
                    statuses.add(new String(client.getInputStream().readNBytes(12), US_ASCII).substring(9));
                }
                assertThat(statuses).containsExactly("200", "200", "429", "429", "429", "429");
                service.get(file).problem(429, "transfers-busy");
                assertThat(service.get(file).header("Content-Disposition")).isNull();
                service.post("/v1/jobs", large).problem(429, "transfers-busy");

                String states =
                        service.solve(Requests.walk(3)).at("/links/states").asString();
                assertThat(service.get(states).status()).isEqualTo(200);
                assertThat(service.get("/actuator/health/liveness").status()).isEqualTo(200);
            } finally {
                for (Socket client : clients) {
                    client.close();
                }
            }
            await().atMost(Duration.ofMinutes(1)).until(() -> service.get(file).status() == 200);
        }
    }
}
