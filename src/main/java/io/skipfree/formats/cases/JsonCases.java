package io.skipfree.formats.cases;

import io.skipfree.formats.Case;
import io.skipfree.formats.CaseList;
import io.skipfree.formats.CaseReader;
import io.skipfree.formats.json.JsonDocument;
import io.skipfree.formats.json.JsonInput;
import io.skipfree.formats.json.ObjectFields;
import io.skipfree.formats.text.BodyText;
import io.skipfree.formats.text.Encoding;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Reads a batch in JSON. Requests are kept as compact text, and understood only once they are merged. */
public final class JsonCases {
    private static final byte[] EMPTY = {'{', '}'};

    private static final Pattern LIKE_JSON = Pattern.compile("\\s*+(?:['\"]?[{\\[]|[/#]|$)");

    private final JsonInput in;
    private final CaseLimits limits;
    private final List<Case> cases = new ArrayList<>();
    private byte[] shared = EMPTY;

    private JsonCases(JsonInput in, CaseLimits limits) {
        this.in = in;
        this.limits = limits;
    }

    public static CaseList batch(CaseReader.Body body, CaseLimits limits) throws IOException {
        List<String> warnings = new ArrayList<>();
        PushbackInputStream bytes = new PushbackInputStream(body.bytes().get(), Encoding.SIGNATURE_BYTES);
        BodyText text = Encoding.isZip(bytes) ? null : new BodyText(bytes, body.contentType(), warnings);
        if (text == null || !LIKE_JSON.matcher(text.head()).lookingAt()) {
            throw Encoding.unreadable("The body is not JSON. A table goes in a form, beside the shared request:"
                    + " curl -F request=@shared.json -F cases=@sales.csv.");
        }
        Faults faults = new Faults();
        JsonCases read = JsonDocument.read(text, limits.meter(), faults, in -> new JsonCases(in, limits).batch());
        faults.throwIfAny();
        Set<String> names = new HashSet<>();
        Examples repeated = new Examples();
        read.cases.stream().map(Case::name).filter(name -> !names.add(name)).forEach(repeated::addName);
        repeated.warn(warnings, "Some names are repeated, and each of their cases is solved by itself");
        return new CaseList(read.shared, read.cases, null, warnings);
    }

    /** The shared request, sent by itself. */
    public static byte[] request(CaseReader.Body body, CaseLimits limits, List<String> warnings) throws IOException {
        Faults faults = new Faults();
        try {
            BodyText text = new BodyText(body.bytes().get(), body.contentType(), warnings);
            byte[] request = JsonDocument.read(text, limits.meter(), faults, in -> object(in, "the request"));
            faults.throwIfAny();
            return request;
        } catch (RefusedException refused) {
            throw SharedFaults.inRequest(refused.reason(), refused.faults(), "In the form's field \"request\": ");
        }
    }

    private JsonCases batch() {
        ObjectFields fields = new ObjectFields(in, "request", "cases");
        if (!fields.open("the batch")) {
            return this;
        }
        while (fields.nextGiven()) {
            if (fields.name().equals("request")) {
                shared = object(in, "\"request\"");
            } else if (in.expect(JsonToken.START_ARRAY, "\"cases\"", "an array of cases")) {
                cases();
            }
        }
        if (cases.isEmpty() && (in.faultCount() == 0 || fields.lacks("cases"))) {
            in.fault(
                    "/cases",
                    "the batch has no cases. Send {\"request\": {...}, \"cases\": [{\"name\": \"A-100\", \"request\":"
                            + " {...}}]}.");
        }
        return this;
    }

    private void cases() {
        ObjectFields fields = new ObjectFields(in, "name", "request");
        while (in.nextElement()) {
            limits.requireCases(cases.size() + 1, Fault.Place.pointer("/cases"));
            if (!fields.open("a case")) {
                continue;
            }
            String name = null;
            byte[] patch = EMPTY;
            while (fields.nextGiven()) {
                if (fields.name().equals("name")) {
                    name = in.name("a case's name");
                } else {
                    patch = object(in, "a case's request");
                }
            }
            name = name != null ? name : Integer.toString(cases.size() + 1);
            in.meter().scratch(CaseLimits.BYTES_PER_CASE + 2L * name.length());
            cases.add(new Case(name, patch, List.of(), null));
        }
    }

    private static byte[] object(JsonInput in, String subject) {
        if (!in.expect(JsonToken.START_OBJECT, subject, "an object")) {
            return EMPTY;
        }
        JsonParser parser = in.parser();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (JsonGenerator copy = MergePatch.MAPPER.createGenerator(out)) {
            int depth = 0;
            do {
                JsonToken token = parser.currentToken();
                if (token.isNumeric()) {
                    copy.writeNumber(parser.getString());
                } else {
                    copy.copyCurrentEvent(parser);
                }
                depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                if (out.size() > Case.LARGEST) {
                    throw new RefusedException(
                            RefusedException.Reason.TOO_LARGE,
                            Fault.Place.pointer(in.pointer()),
                            Words.capitalised(subject) + " is larger than the limit of " + (Case.LARGEST >> 20)
                                    + " MB for a request in a batch. Send a model of that size as a job.");
                }
            } while (depth > 0 && parser.nextToken() != null);
        }
        in.meter().scratch(out.size());
        return out.toByteArray();
    }
}
