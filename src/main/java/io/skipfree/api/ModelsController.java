package io.skipfree.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.skipfree.api.http.Uploads;
import io.skipfree.formats.TableReading;
import io.skipfree.formats.Units;
import io.skipfree.jobs.CriterionSummary;
import io.skipfree.jobs.Jobs;
import io.skipfree.jobs.ModelSummary;
import io.skipfree.jobs.RequestSummary;
import io.skipfree.jobs.Upload;
import io.skipfree.templates.TemplateInfo;
import io.skipfree.templates.Templates;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Help with writing a model: a check that solves nothing, and the templates. */
@RestController
@RequestMapping(path = "/v1", produces = MediaType.APPLICATION_JSON_VALUE)
final class ModelsController {

    record Validation(
            @JsonUnwrapped ModelSummary model,
            CriterionSummary criterion,
            List<String> warnings,
            @Nullable Units units,
            @Nullable TableReading table,
            @Nullable List<String> actionNames) {}

    record Catalog(List<TemplateInfo> templates) {}

    private final Jobs jobs;
    private final Uploads uploads;

    ModelsController(Jobs jobs, Uploads uploads) {
        this.jobs = jobs;
        this.uploads = uploads;
    }

    @PostMapping("/models/validate")
    Validation validate(HttpServletRequest request, @Nullable Principal principal) {
        try (Upload upload = uploads.receive(request)) {
            RequestSummary summary = jobs.validate(Caller.owner(principal), upload);
            return new Validation(
                    summary.model(),
                    summary.criterion(),
                    summary.warnings(),
                    summary.units(),
                    summary.table(),
                    summary.actionNames());
        }
    }

    @GetMapping("/templates")
    Catalog templates() {
        return new Catalog(Templates.catalog());
    }
}
