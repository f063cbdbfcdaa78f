#include "analyzer/report/output/text_writer.h"

#include <algorithm>
#include <span>

namespace lsdbscope::report {
namespace {

/// Lines longer than this are hard to read, however wide the terminal is.
constexpr std::size_t widest_prose = 110;
/// With less room than this, wrapping does more harm than a long line.
constexpr std::size_t narrowest_prose = 24;
constexpr std::size_t column_gap = 2;

std::string_view escape_for(Style style) {
    switch (style) {
    case Style::strong: return "\x1b[1m";
    case Style::faint: return "\x1b[2m";
    case Style::good: return "\x1b[32m";
    case Style::note: return "\x1b[36m";
    case Style::warning: return "\x1b[1;35m";
    case Style::error: return "\x1b[1;31m";
    case Style::plain: break;
    }
    return {};
}

Styled blanks(std::size_t count) {
    return std::string(count, ' ');
}

}  // namespace

TextWriter::Indent::Indent(TextWriter& text, std::size_t columns) : text_(text), columns_(columns) {
    text_.indent_ += columns_;
}

TextWriter::Indent::~Indent() {
    text_.indent_ -= columns_;
}

void TextWriter::heading(std::string_view title, std::string_view remark) {
    gap();
    run_on({std::string(title) + (remark.empty() ? "" : "  "), Style::strong}, {remark, Style::faint});
}

void TextWriter::line(const std::vector<Styled>& pieces) {
    std::string text(indent_, ' ');
    for (const Styled& piece : pieces) {
        const bool colored = terminal_.color && piece.style() != Style::plain && !piece.text().empty();
        text += colored ? escape_for(piece.style()) : "";
        text += piece.text();
        text += colored ? "\x1b[0m" : "";
    }
    text.erase(text.find_last_not_of(' ') + 1);
    output_ << (gap_wanted_ ? "\n" : "") << text << "\n";
    started_ = true;
    gap_wanted_ = false;
}

void TextWriter::hanging(const std::vector<Styled>& lead, const Styled& prose) {
    std::size_t lead_width = 0;
    for (const Styled& piece : lead) {
        lead_width += display_width(piece.text());
    }
    const std::size_t left = indent_ + lead_width;
    const bool wraps = terminal_.width >= left + narrowest_prose;
    std::vector<Styled> pieces = lead;
    for (const std::string_view part : wrap(
             prose.text(),
             wraps ? std::min(terminal_.width - left, widest_prose - std::min(left, widest_prose / 2)) : 0)) {
        pieces.emplace_back(part, prose.style());
        line(pieces);
        pieces = {blanks(lead_width)};
    }
}

void TextWriter::run_on(const Styled& lead, const Styled& prose) {
    const std::size_t width = std::min(terminal_.width, widest_prose);
    const std::size_t left = indent_ + display_width(lead.text());
    std::string_view first = wrap(prose.text(), width > left ? width - left : 0).front();
    if (width > 0 && left + display_width(first) > width) {
        first = {};
    }
    line({lead, {first, prose.style()}});
    if (first.size() < prose.text().size()) {
        hanging({blanks(4)}, {prose.text().substr(first.empty() ? 0 : first.size() + 1), prose.style()});
    }
}

void TextWriter::field(std::string_view label, const Styled& prose, std::size_t label_width) {
    if (!prose.text().empty()) {
        const std::size_t used = std::min(display_width(label), label_width - 1);
        hanging({{label, Style::faint}, blanks(label_width - used)}, prose);
    }
}

void TextWriter::table(const Table& table, std::size_t most_rows) {
    const auto rows = std::span(table.rows).first(std::min(table.rows.size(), most_rows));
    std::vector<std::size_t> widths(table.columns.size());
    for (const std::vector<Styled>& row : rows) {
        for (std::size_t i = 0; i < widths.size(); ++i) {
            widths[i] = std::max(widths[i], display_width(row[i].text()));
        }
    }
    std::vector<Styled> header;
    bool titled = false;
    for (std::size_t i = 0; i < widths.size(); ++i) {
        const std::string& title = table.columns[i].title;
        header.emplace_back(title, Style::faint);
        titled = titled || !title.empty();
        widths[i] = widths[i] == 0 ? 0 : std::max(widths[i], display_width(title));
    }
    while (!widths.empty() && widths.back() == 0) {
        widths.pop_back();
    }
    if (widths.empty()) {
        return;
    }
    if (titled) {
        table_row(table, widths, header);
    }
    for (std::size_t i = 0; i < rows.size(); ++i) {
        table_row(table, widths, rows[i]);
        if (const auto remark = table.remarks.find(i); remark != table.remarks.end()) {
            hanging({{"  └ ", Style::faint}}, remark->second);
        }
    }
    if (rows.size() < table.rows.size()) {
        paragraph({"and " + std::to_string(table.rows.size() - rows.size()) + " more, which --verbose lists",
                   Style::faint});
    }
}

void TextWriter::table_row(const Table& table, const std::vector<std::size_t>& widths,
                           const std::vector<Styled>& row) {
    std::vector<Styled> pieces;
    for (std::size_t i = 0; i < widths.size(); ++i) {
        if (widths[i] == 0) {
            continue;
        }
        const std::size_t padding = widths[i] - display_width(row[i].text());
        const bool right = table.columns[i].align == Align::right;
        if (right) {
            pieces.push_back(blanks(padding));
        }
        if (i + 1 < widths.size()) {
            pieces.push_back(row[i]);
            pieces.push_back(blanks(column_gap + (right ? 0 : padding)));
        }
    }
    hanging(pieces, row[widths.size() - 1]);
}

}  // namespace lsdbscope::report
