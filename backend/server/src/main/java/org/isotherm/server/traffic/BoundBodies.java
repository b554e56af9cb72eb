package org.isotherm.server.traffic;

import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.Objects;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.intake.Body;
import org.isotherm.server.intake.Upload;
import org.isotherm.server.intake.Uploads;
import org.isotherm.server.memory.Work;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

/** Keeps JSON that is bound to objects small. It arrives whole before it gets a turn, and then the memory for them. */
@ControllerAdvice
class BoundBodies extends RequestBodyAdviceAdapter {

    static final int MOST_BYTES = 2 << 20;

    private static final int MOST_PUBLIC_BYTES = 8192;

    /** Four bytes of a list, such as "a", can become a string of 56, which a check or an answer copies. */
    private static final int GROWTH = 32;

    private final Uploads uploads;
    private final ChangeQueue changes;

    BoundBodies(Uploads uploads, ChangeQueue changes) {
        this.uploads = uploads;
        this.changes = changes;
    }

    @Override
    public boolean supports(MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
        return parameter.hasMethodAnnotation(Requires.class);
    }

    @Override
    public HttpInputMessage beforeBodyRead(
            HttpInputMessage message,
            MethodParameter parameter,
            Type type,
            Class<? extends HttpMessageConverter<?>> converter)
            throws IOException {
        HttpServletRequest request =
                ((ServletRequestAttributes) RequestContextHolder.currentRequestAttributes()).getRequest();
        boolean open = Objects.requireNonNull(parameter.getMethodAnnotation(Requires.class))
                        .value()
                == Permission.PUBLIC;
        int most = open ? MOST_PUBLIC_BYTES : MOST_BYTES;
        Body body =
                new Body(message.getBody(), request.getContentLengthLong(), null, null, Admission.callerOf(request));
        byte[] json;
        try (Upload upload = uploads.receive(body, most, "This route takes at most " + most + " bytes.")) {
            changes.enter(request);
            Work.reserveUpTo(GROWTH * upload.size());
            try (InputStream in = upload.open()) {
                json = in.readAllBytes();
            }
        }
        return new HttpInputMessage() {
            @Override
            public InputStream getBody() {
                return new ByteArrayInputStream(json);
            }

            @Override
            public HttpHeaders getHeaders() {
                return message.getHeaders();
            }
        };
    }
}
