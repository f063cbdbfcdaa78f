#include "analyzer/report/caveats.h"

#include <fmt/core.h>

#include "analyzer/base/text.h"
#include "analyzer/report/shapes.h"

namespace lsdbscope::report {
namespace {

std::string snap_length_caveat(const History& history) {
    const Truncation& cut = history.truncated;
    return fmt::format(
        "the snap length of {} bytes cut {} short, the first in frame {}; capture again with whole frames "
        "(tcpdump -s 0)",
        history.capture.files[cut.first.file].snap_length, counted(cut.count, "routing packet"),
        frame_number(history, cut.first));
}

std::string no_database_caveat(const History& history) {
    if (history.truncated.count > 0) {
        return "no whole LSP or LSA was captured, so there is no database to analyze";
    }
    if (history.pdu_counts.empty()) {
        return "no LSP or LSA was captured, nor any other IS-IS or OSPFv2 packet. Capture on a link between "
               "two routers, for example with: tcpdump -i eth0 -s 0 -w igp.pcap 'isis or ip proto ospf'";
    }
    return "no LSP or LSA was captured, so there is no database to analyze. Routers flood only what changes: "
           "capture while an adjacency on the link comes up, or for one refresh interval (commonly 15 "
           "minutes in IS-IS, 30 in OSPF). 'lsdbscope adjacencies' shows what the hellos tell";
}

}  // namespace

std::vector<std::string> capture_caveats(const History& history) {
    std::vector<std::string> caveats = history.capture.warnings;
    for (const auto& [reason, count] : history.capture.skipped) {
        caveats.push_back(fmt::format("{} skipped: {}", counted(count, "frame"), reason));
    }
    if (history.truncated.count > 0) {
        caveats.push_back(snap_length_caveat(history));
    }
    if (std::none_of(history.instances.begin(), history.instances.end(),
                     [](const Instance& instance) { return instance.captured(); })) {
        caveats.push_back(no_database_caveat(history));
    }
    return caveats;
}

std::vector<std::string> gap_caveats(const History& history, const std::vector<Gap>& gaps) {
    std::vector<std::string> lacking;
    std::vector<std::string> out_of_spf;
    for (const Gap& gap : gaps) {
        if (gap.kind == Gap::Kind::no_primary && gap.node.router().protocol() == Protocol::isis) {
            out_of_spf.push_back(history.label(gap.node));
        } else {
            lacking.push_back(to_string(history, gap));
        }
    }
    std::vector<std::string> caveats;
    if (!out_of_spf.empty()) {
        caveats.push_back(
            "out of SPF for lack of fragment 0, without which the other fragments do not count: " +
            listing(out_of_spf, 4));
    }
    if (!lacking.empty()) {
        caveats.push_back("not captured: " + listing(lacking, 4));
    }
    return caveats;
}

}  // namespace lsdbscope::report
