package org.isotherm.server.web;

import io.swagger.v3.oas.annotations.Hidden;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Gives a problem also for requests that were refused before they reached any route. */
@Hidden
@RestController
class ErrorPage implements ErrorController {
    @RequestMapping("/error")
    void refuse(HttpServletRequest request) {
        HttpStatus status = request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code
                ? HttpStatus.valueOf(code)
                : HttpStatus.NOT_FOUND;
        throw ApiException.of(
                status,
                status == HttpStatus.BAD_REQUEST
                        ? "The request's path or headers hold characters that are not allowed."
                        : status.getReasonPhrase() + ".");
    }
}
