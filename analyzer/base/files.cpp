#include "analyzer/base/files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>

#include "analyzer/base/error.h"
#include "analyzer/base/text.h"

namespace lsdbscope {
namespace {

/// Holds back the signals that end a program, so that none can leave a temporary file behind.
class SignalsDeferred {
public:
    SignalsDeferred() {
        sigset_t ending;
        sigemptyset(&ending);
        for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
            sigaddset(&ending, signal);
        }
        pthread_sigmask(SIG_BLOCK, &ending, &before_);
    }
    ~SignalsDeferred() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }
    SignalsDeferred(const SignalsDeferred&) = delete;
    SignalsDeferred& operator=(const SignalsDeferred&) = delete;

private:
    sigset_t before_{};
};

void check_written(const std::string& path, int failure) {
    if (failure != 0) {
        throw Error(fmt::format("cannot write '{}': {}", printable(path), std::strerror(failure)));
    }
}

int write_in_place(const std::string& path, std::string_view contents) {
    const int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return errno;
    }
    const int failure = write_all(descriptor, contents);
    const bool closed = close(descriptor) == 0;
    return failure != 0 || closed ? failure : errno;
}

int write_by_renaming(const std::string& path, const std::function<void(const std::string&)>& write,
                      const struct stat* existing) {
    const std::unique_ptr<char, decltype(&std::free)> resolved(realpath(path.c_str(), nullptr), &std::free);
    const std::string target = resolved ? resolved.get() : path;
    if (existing != nullptr && access(target.c_str(), W_OK) != 0) {
        return errno;
    }
    const std::string folder = target.substr(0, target.rfind('/') + 1);
    const SignalsDeferred deferred;
    std::string temporary;
    int descriptor = -1;
    for (unsigned attempt = 0; descriptor < 0; ++attempt) {
        temporary = fmt::format("{}.lsdbscope-{}-{}", folder, getpid(), attempt);
        descriptor = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && errno != EEXIST) {
            return errno;
        }
    }
    if (existing != nullptr) {
        fchmod(descriptor, existing->st_mode & 0777U);  // not every file system has permissions
    }
    close(descriptor);
    try {
        write(temporary);
    } catch (...) {
        unlink(temporary.c_str());
        throw;
    }
    const int failure = std::rename(temporary.c_str(), target.c_str()) == 0 ? 0 : errno;
    if (failure != 0) {
        unlink(temporary.c_str());
    }
    return failure;
}

}  // namespace

int write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(descriptor, bytes.data(), bytes.size());
        if (written >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(written));
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

void refuse_overwriting(const std::string& path, const std::vector<std::string>& inputs) {
    struct stat output {};
    if (stat(path.c_str(), &output) != 0 || !S_ISREG(output.st_mode)) {
        return;
    }
    for (const std::string& name : inputs) {
        struct stat input {};
        const int result = name == "-" ? fstat(STDIN_FILENO, &input) : stat(name.c_str(), &input);
        if (result == 0 && input.st_dev == output.st_dev && input.st_ino == output.st_ino) {
            throw Error(fmt::format("'{}' is an input, and is not written over", printable(path)));
        }
    }
}

void write_whole_file(const std::string& path, std::string_view contents) {
    write_whole_file_with(
        path, [&](const std::string& where) { check_written(path, write_in_place(where, contents)); });
}

void write_whole_file_with(const std::string& path,
                           const std::function<void(const std::string& where)>& write) {
    struct stat existing {};
    const bool exists = stat(path.c_str(), &existing) == 0;
    if (exists && !S_ISREG(existing.st_mode)) {
        write(path);
    } else {
        check_written(path, write_by_renaming(path, write, exists ? &existing : nullptr));
    }
}

}  // namespace lsdbscope
