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

    /** The last two are answered at once, and the server then waits for the rest of the body only to drop it. */
    @Test
    void stalledUploadsLeaveThreadsForEveryoneElse() throws IOException {
        try (RunningService service = RunningService.start(
                "--server.tomcat.threads.max=4",
                "--server.tomcat.threads.min-spare=1",
                "--server.tomcat.connection-timeout=1h")) {
            for (String start : List.of(
                    "POST /v1/jobs HTTP/1.1\r\nContent-Length: 900000",
                    "POST /v1/jobs HTTP/1.1\r\nContent-Length: 2000000",
                    "POST /v1/batches HTTP/1.1\r\nTransfer-Encoding: chunked",
                    "POST /nowhere HTTP/1.1\r\nContent-Length: 100",
                    "GET /v1/templates HTTP/1.1\r\nContent-Length: 100")) {
                List<Socket> clients = new ArrayList<>();
                try {
                    for (int count = 0; count < 8; count++) {
                        clients.add(send(service, start + "\r\nHost: localhost\r\n\r\nfff\r\n{\"mo"));
                    }
                    assertThat(service.get("/actuator/health/liveness").status())
                            .isEqualTo(200);
                    service.solve(Requests.walk(3));
                    if (start.endsWith("900000")) {
                        assertThat(new String(clients.get(0).getInputStream().readAllBytes(), US_ASCII))
                                .startsWith("HTTP/1.1 400")
                                .contains("did not arrive in time");
                    }
                } finally {
                    for (Socket client : clients) {
                        client.close();
                    }
                }
            }
        }
    }

    @Test
    void anUploadMayPauseWhileAThreadIsFree() throws Exception {
        String body = Requests.walk(3);
        String head = "POST /v1/jobs HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + body.length() + "\r\n\r\n";
        try (Socket client = send(RunningService.shared(), head + body.substring(0, 9))) {
            Thread.sleep(1000);
            client.getOutputStream().write(body.substring(9).getBytes(US_ASCII));

            assertThat(new String(client.getInputStream().readNBytes(11), US_ASCII))
                    .isEqualTo("HTTP/1.1 20");
        }
    }

    private static Socket send(RunningService service, String start) throws IOException {
        Socket client = new Socket(InetAddress.getLoopbackAddress(), service.port());
        client.setSoTimeout(60_000);
        client.getOutputStream().write(start.getBytes(US_ASCII));
        return client;
    }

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
