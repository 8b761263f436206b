package io.skipfree.api.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skipfree.Requests;
import io.skipfree.ServiceClient;
import java.io.ByteArrayOutputStream;

/** A batch as a form: the shared request, and then any files and fields. */
public final class BatchForm {

    private static final String BOUNDARY = "between-the-parts";

    private final ByteArrayOutputStream body = new ByteArrayOutputStream();

    /** The request's quotes may be single, and absent from names. */
    public BatchForm(String request) {
        field("request", Requests.json(request).toString());
    }

    public BatchForm field(String name, String value) {
        return part("name=\"" + name + "\"", value.getBytes(UTF_8));
    }

    public BatchForm file(String name, String text) {
        return file(name, text.getBytes(UTF_8));
    }

    public BatchForm file(String name, byte[] bytes) {
        return part("name=\"" + name + "\"; filename=\"upload\"", bytes);
    }

    private BatchForm part(String disposition, byte[] bytes) {
        body.writeBytes(
                ("--" + BOUNDARY + "\r\nContent-Disposition: form-data; " + disposition + "\r\n\r\n").getBytes(UTF_8));
        body.writeBytes(bytes);
        body.writeBytes("\r\n".getBytes(UTF_8));
        return this;
    }

    public ServiceClient.Reply post(ServiceClient service, String path) {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        whole.writeBytes(body.toByteArray());
        whole.writeBytes(("--" + BOUNDARY + "--\r\n").getBytes(UTF_8));
        return service.post(path, whole.toByteArray(), "Content-Type", "multipart/form-data; boundary=" + BOUNDARY);
    }

    /** Returns the batch's path once it has ended. */
    public String solve(ServiceClient service) {
        String path = "/v1/batches/" + post(service, "/v1/batches").id();
        boolean hasEnded = false;
        while (!hasEnded) {
            hasEnded = service.get(path, "Prefer", "wait=30").json().has("finishedAt");
        }
        return path;
    }
}
