package org.isotherm.server.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import java.util.Optional;
import org.isotherm.core.request.JsonMistakes;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.validation.BindException;
import org.springframework.validation.FieldError;
import org.springframework.web.ErrorResponse;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.servlet.resource.NoResourceFoundException;
import tools.jackson.core.JacksonException;

/** Says in plain words why Spring could not hand a request to its route. */
final class RequestFaults {
    private RequestFaults() {}

    static Optional<ApiException> explain(Exception failure, HttpServletRequest request) {
        if (failure instanceof HttpMessageNotReadableException) {
            return Optional.of(
                    failure.getCause() instanceof JacksonException json
                            ? JsonFaults.explain(json)
                            : ApiException.malformed("This route needs a JSON object as its body."));
        }
        if (failure instanceof MethodArgumentTypeMismatchException wrong) {
            return Optional.of(ApiException.malformed("The parameter '" + wrong.getName() + "' must be "
                    + JsonMistakes.describe(ofOneValue(wrong)) + ", not '" + wrong.getValue() + "'."));
        }
        if (failure instanceof BindException invalid && invalid.getFieldError() != null) {
            FieldError field = invalid.getFieldError();
            return Optional.of(
                    field.isBindingFailure()
                            ? ApiException.malformed("The parameter '" + field.getField() + "' must be "
                                    + JsonMistakes.describe(invalid.getFieldType(field.getField())) + ", not '"
                                    + field.getRejectedValue() + "'.")
                            : ApiException.unusable("'" + field.getField() + "' " + field.getDefaultMessage() + "."));
        }
        if (failure instanceof HttpMediaTypeNotSupportedException) {
            return Optional.of(ApiException.of(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                    "This route takes JSON: send 'Content-Type: application/json'."));
        }
        if (failure instanceof NoResourceFoundException) {
            return Optional.of(ApiException.notFound("There is nothing at " + request.getRequestURI() + "."));
        }
        if (failure instanceof ErrorResponse response) {
            HttpStatus status = HttpStatus.valueOf(response.getStatusCode().value());
            ApiException problem = ApiException.of(
                    status, Objects.requireNonNullElse(response.getBody().getDetail(), status.getReasonPhrase()));
            problem.getHeaders().addAll(response.getHeaders());
            return Optional.of(problem);
        }
        return Optional.empty();
    }

    /** In a parameter that may be repeated, it is one of the values that is wrong. */
    private static @Nullable Class<?> ofOneValue(MethodArgumentTypeMismatchException wrong) {
        Class<?> element = ResolvableType.forMethodParameter(wrong.getParameter())
                .asCollection()
                .resolveGeneric();
        return element != null ? element : wrong.getRequiredType();
    }
}
