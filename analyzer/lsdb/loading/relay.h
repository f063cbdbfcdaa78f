#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "analyzer/capture/packet.h"

namespace lsdbscope::loading {

/// Passes packets on in order, from a second thread, so that one core reads while the other records.
/// A capture that fits one batch never starts a thread.
class PacketRelay {
public:
    explicit PacketRelay(std::function<void(const Packet&)> consume) : consume_(std::move(consume)) {}
    /// Drops what has not been passed on yet.
    ~PacketRelay();
    PacketRelay(const PacketRelay&) = delete;
    PacketRelay& operator=(const PacketRelay&) = delete;

    /// Both throw what the consumer threw.
    void push(const Packet& packet);
    void finish();

private:
    struct Batch {
        std::vector<Packet> packets;
        std::vector<std::uint8_t> bytes;  ///< never grows past its capacity, since the packets point into it
    };

    void hand_over();
    bool start_thread();
    void drain_queue();
    void drain(Batch& batch) const;
    /// Until the queue is shorter than `length`. Throws what the consumer threw.
    std::unique_lock<std::mutex> wait_for_room(std::size_t length);

    std::function<void(const Packet&)> consume_;
    Batch filling_;
    std::thread thread_;

    std::mutex mutex_;  ///< guards all that follows
    std::condition_variable changed_;
    std::deque<Batch> queue_;  ///< its front is being drained
    std::vector<Batch> spares_;
    std::exception_ptr failure_;
    bool closed_ = false;
};

}  // namespace lsdbscope::loading
