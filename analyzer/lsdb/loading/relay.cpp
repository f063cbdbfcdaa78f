#include "analyzer/lsdb/loading/relay.h"

#include <algorithm>
#include <system_error>
#include <utility>

namespace lsdbscope::loading {
namespace {

constexpr std::size_t batch_octets = std::size_t{256} << 10U;
constexpr std::size_t batch_packets = 2048;
/// Lets the reader run ahead while a burst of new LSPs is decoded.
constexpr std::size_t longest_queue = 16;

}  // namespace

PacketRelay::~PacketRelay() {
    {
        const std::lock_guard lock(mutex_);
        closed_ = true;
    }
    changed_.notify_all();
    if (thread_.joinable()) {
        thread_.join();
    }
}

void PacketRelay::push(const Packet& packet) {
    if (filling_.bytes.size() + packet.bytes.size() > filling_.bytes.capacity() ||
        filling_.packets.size() == batch_packets) {
        hand_over();
        filling_.bytes.reserve(std::max(batch_octets, packet.bytes.size()));
    }
    filling_.bytes.insert(filling_.bytes.end(), packet.bytes.begin(), packet.bytes.end());
    filling_.packets.emplace_back(packet).bytes = std::span(filling_.bytes).last(packet.bytes.size());
}

void PacketRelay::finish() {
    wait_for_room(1);
    drain(filling_);
}

void PacketRelay::hand_over() {
    if (filling_.packets.empty() || !start_thread()) {
        drain(filling_);
        return;
    }
    const auto lock = wait_for_room(longest_queue);
    queue_.push_back(std::exchange(filling_, {}));
    if (!spares_.empty()) {
        filling_ = std::move(spares_.back());
        spares_.pop_back();
    }
    changed_.notify_all();
}

/// False where no thread can be had; loading then goes on without one.
bool PacketRelay::start_thread() {
    try {
        if (!thread_.joinable()) {
            thread_ = std::thread([this] { drain_queue(); });
        }
        return true;
    } catch (const std::system_error&) {
        return false;
    }
}

void PacketRelay::drain_queue() {
    std::unique_lock lock(mutex_);
    try {
        while (true) {
            changed_.wait(lock, [this] { return closed_ || !queue_.empty(); });
            if (closed_) {
                return;
            }
            Batch& batch = queue_.front();
            lock.unlock();
            drain(batch);
            lock.lock();
            spares_.push_back(std::move(batch));
            queue_.pop_front();
            changed_.notify_all();
        }
    } catch (...) {
        if (!lock) {
            lock.lock();
        }
        failure_ = std::current_exception();
        changed_.notify_all();
    }
}

void PacketRelay::drain(Batch& batch) const {
    for (const Packet& packet : batch.packets) {
        consume_(packet);
    }
    batch.packets.clear();
    batch.bytes.clear();
}

std::unique_lock<std::mutex> PacketRelay::wait_for_room(std::size_t length) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return failure_ || queue_.size() < length; });
    if (failure_) {
        std::rethrow_exception(failure_);
    }
    return lock;
}

}  // namespace lsdbscope::loading
