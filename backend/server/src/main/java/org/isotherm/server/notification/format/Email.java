package org.isotherm.server.notification.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.server.mail.Mail;
import org.isotherm.server.mail.Mailer;
import org.isotherm.server.outbox.DestinationType;
import org.isotherm.server.outbox.Outbox;
import org.springframework.stereotype.Component;
import org.springframework.web.util.HtmlUtils;

/** A mail in plain text and in HTML. Mail programs drop style sheets, so the styles are inline. */
@Component
class Email implements Format {
    private static final String PAGE = """
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"></head>
            <body style="margin:0;padding:16px;font:15px/1.45 system-ui,Segoe UI,Arial,sans-serif;color:#1f2933;background:#fff">
            <div style="max-width:640px;border-top:6px solid %s;overflow-wrap:anywhere">
            <h1 style="font-size:20px;line-height:1.3;margin:14px 0 8px">%s</h1>
            <p style="margin:0 0 14px">%s</p>
            <p style="margin:0 0 14px"><a href="%s" style="display:inline-block;padding:10px 18px;border-radius:6px;\
            background:#1d4ed8;color:#fff;font-weight:600;text-decoration:none">%s</a></p>
            <table style="border-collapse:collapse;width:100%%">%s</table>%s
            <p style="color:#52606d;font-size:13px">%s</p>
            </div></body></html>
            """;
    private static final String ROW = """
            <tr><th scope="row" style="padding:6px 14px 6px 0;border-top:1px solid #e4e7eb;text-align:left;\
            vertical-align:top;white-space:nowrap;color:#52606d">%s</th>\
            <td style="padding:6px 0;border-top:1px solid #e4e7eb">%s</td></tr>
            """;

    @Override
    public DestinationType type() {
        return DestinationType.EMAIL;
    }

    @Override
    public Outbox.Item write(String event, String incident, Message message) {
        return Mailer.item(
                event, incident, Mail.of(message.title(), text(message)).withHtml(html(message)));
    }

    private static String text(Message message) {
        StringBuilder text = new StringBuilder(message.title() + "\n\n" + message.lead() + "\n\n");
        message.facts().forEach(fact -> text.append(fact.label() + ": " + fact.value() + "\n"));
        message.entries().forEach(entry -> text.append("\n- " + entry.text() + "\n  " + entry.url() + "\n"));
        return text + "\n" + message.link().label() + ": " + message.link().url() + "\n\n" + footer(message) + "\n";
    }

    private static String html(Message message) {
        StringBuilder rows = new StringBuilder();
        message.facts().forEach(fact -> rows.append(ROW.formatted(escape(fact.label()), escape(fact.value()))));
        StringBuilder list = new StringBuilder();
        message.entries()
                .forEach(entry -> list.append("<li style=\"margin-bottom:8px\">%s <a href=\"%s\">Show</a></li>\n"
                        .formatted(escape(entry.text()), escape(entry.url()))));
        return PAGE.formatted(
                message.level() == null ? "#7b8794" : message.level() == AlarmLevel.ACTION ? "#c81e1e" : "#d97706",
                escape(message.title()),
                escape(message.lead()),
                escape(message.link().url()),
                escape(message.link().label()),
                rows,
                list.isEmpty() ? "" : "<ul style=\"padding-left:20px\">" + list + "</ul>",
                escape(footer(message)));
    }

    private static String footer(Message message) {
        return "Isotherm sent this because you are among the recipients of " + message.source()
                + ". Its analysts can change that.";
    }

    private static String escape(String text) {
        return HtmlUtils.htmlEscape(text, UTF_8.name());
    }
}
