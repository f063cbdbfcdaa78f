#pragma once

#include <string_view>

#include "analyzer/lsdb/history.h"

/// From what a user types to what the capture holds.
namespace lsdbscope {

/// A system ID, router ID, hostname or address, in any letter case. Throws Error with near matches if there
/// is no such router, and with the candidates if there are several.
RouterId find_router(const History& history, std::string_view text);

/// The routers that ever had this address: on an interface, as a router ID, or failing that as the
/// cheapest host prefix that was not leaked or redistributed. Searches the whole history.
std::vector<RouterId> owners_of(const History& history, const Address& address);

/// A time as the user gives it, before the capture is read.
struct TimeSpec {
    enum class Kind : std::uint8_t { end, offset, absolute, frame, time_of_day };

    Kind kind = Kind::end;
    Duration offset{};  ///< from the first frame, from 1970, or from midnight
    std::uint32_t frame = 0;

    /// Seconds from the first frame, a time of day or an ISO 8601 time (UTC unless it says otherwise),
    /// "frame:N" or "end". Throws Error for anything else.
    static TimeSpec parse(std::string_view text);
};

/// A frame is looked up in the first file; one that carries no routing only if it was
/// ReadOptions::marked_frame. A time past the end is the end. Throws Error for one before the start, or a
/// frame that is not there. A time of day is on the day of `near`, by default the first, unless only the day
/// before or after has it.
Time resolve(const History& history, const TimeSpec& spec, std::optional<Time> near = std::nullopt);

}  // namespace lsdbscope
