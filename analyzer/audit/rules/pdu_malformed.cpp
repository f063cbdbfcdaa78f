#include "analyzer/audit/general/defects.h"

namespace lsdbscope::rules {
namespace {

void check_pdu_malformed(const AuditContext& context, Reporter& report) {
    report_defect_class(context, report, DefectClass::malformed);
}

}  // namespace

extern const Rule pdu_malformed{
    .id = "pdu-malformed",
    .severity = Severity::error,
    .group = rule_group::general,
    .summary = "a packet that cannot be parsed",
    .meaning =
        "A length or a header field does not fit what follows it. A bad TLV costs only that TLV; a bad "
        "header costs the packet. Frames that the snap length cut are not counted.",
    .cause =
        "A fault in the sender's software, or two implementations that use one code point for different "
        "things.",
    .remedy =
        "Open the frame in Wireshark and report it to the sender's vendor. If it holds a draft's TLV, check "
        "the code point settings first.",
    .clause = "RFC 8918 §4; RFC 2328 §A.3, §A.4",
    .run = check_pdu_malformed,
};

}  // namespace lsdbscope::rules
