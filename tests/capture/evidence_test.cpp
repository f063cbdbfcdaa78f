#include "analyzer/capture/evidence.h"

#include <sys/resource.h>

#include <csignal>

#include "tests/capture/capture_files.h"

namespace lsdbscope::frames {
namespace {

using Evidence = CaptureFiles;

std::string two_ethernet_frames() {
    return section_block() + interface_block(1, "eth0") + packet_block(0, ethernet_isis(), 1'000'001) +
           packet_block(0, ethernet_isis(), 3'000'001);
}

TEST_F(Evidence, FramesOfMixedLinkTypesAreMergedByTimeWithTheirComments) {
    const Reading original =
        read_all({file(two_ethernet_frames()),
                  file(pcap_header(204) + pcap_record(hex("01 ff03 0021") + ipv4(89, ospf()), 2) +
                       pcap_record(hex("01 ff03 0023") + isis(), 4))});
    const std::vector<Packet>& packets = original.packets;
    const std::string output = file("");
    EXPECT_EQ(export_frames(original.info,
                            {{packets[1].frame, "the leak"},
                             {packets[3].frame, ""},
                             {packets[2].frame, "its cause"},
                             {packets[1].frame, "seen again"}},
                            output),
              3U);

    const Reading copy = read_all({output});
    ASSERT_THAT(copy.pdus, ElementsAre(ospf(), isis(), isis()));
    EXPECT_EQ(copy.tap_names[1], "eth0");
    EXPECT_EQ(copy.packets[1].frame.time, packets[1].frame.time);
    EXPECT_EQ(copy.packets[2].sender, packets[3].sender);
    const std::string comments = file("");
    ASSERT_EQ(std::system(("tshark -r " + output + " -T fields -e frame.comment >" + comments).c_str()), 0);
    EXPECT_EQ(contents_of(comments), "its cause\nthe leak,seen again\n\n");
}

TEST_F(Evidence, RefusalsNameTheCauseAndWriteNothing) {
    const std::string input = file(two_ethernet_frames());
    const std::string output = file("earlier");
    Reading original = read_all({input});
    const auto export_to = [&](const std::string& path) {
        return [&, path] { export_frames(original.info, {{original.packets[1].frame, "the leak"}}, path); };
    };
    EXPECT_THAT(export_to(input), ThrowsMessage<Error>(HasSubstr("is not written over")));
    EXPECT_EQ(contents_of(input), two_ethernet_frames());
    EXPECT_THAT(export_to(testing::TempDir()), ThrowsMessage<Error>(HasSubstr("cannot be written")));

    original.info.files[FileId{}].path =
        file(pcap_header(1) + pcap_record(ethernet_isis()) + pcap_record(ethernet_isis()));
    EXPECT_THAT(export_to(output), ThrowsMessage<Error>(HasSubstr("has changed since it was read")));
    original.info.files[FileId{}].path = "-";
    EXPECT_THAT(export_to(output),
                ThrowsMessage<Error>(HasSubstr("standard input cannot be read a second time")));
    EXPECT_EQ(contents_of(output), "earlier");
}

TEST_F(Evidence, RunningOutOfRoomIsAnError) {
    const Reading original = read_all({file(two_ethernet_frames())});
    const std::string output = file("earlier");
    rlimit usual{};
    ASSERT_EQ(getrlimit(RLIMIT_FSIZE, &usual), 0);
    const rlimit tight{.rlim_cur = 64, .rlim_max = usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    ASSERT_EQ(setrlimit(RLIMIT_FSIZE, &tight), 0);
    std::string message;
    try {
        export_frames(original.info, {{original.packets[0].frame, "the leak"}}, output);
    } catch (const Error& error) {
        message = error.what();
    }
    setrlimit(RLIMIT_FSIZE, &usual);
    std::signal(SIGXFSZ, handler);
    EXPECT_THAT(message, HasSubstr(output + " cannot be written: File too large"));
    EXPECT_EQ(contents_of(output), "earlier");
}

}  // namespace
}  // namespace lsdbscope::frames
