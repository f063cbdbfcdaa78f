#include "gui/panels/route_fields.h"

#include <QComboBox>
#include <QCompleter>
#include <QLineEdit>
#include <QStringListModel>

#include "analyzer/base/containers.h"
#include "analyzer/base/error.h"
#include "gui/widgets/parts.h"

namespace lsdbscope::gui {
namespace {

QString destination_text(const Session& session) {
    const auto& to = session.state().to;
    if (!to) {
        return {};
    }
    return qt(to->address ? to_string(*to->address) : session.history().name(*to->router));
}

}  // namespace

void ask_for_router(QLineEdit* field, Session& session, std::function<void(const std::string&)> accept) {
    auto* names = new QStringListModel(field);
    auto* completer = new QCompleter(names, field);
    completer->setCaseSensitivity(Qt::CaseInsensitive);
    completer->setFilterMode(Qt::MatchContains);
    field->setCompleter(completer);
    QObject::connect(&session, &Session::opened, field, [names, &session] {
        QStringList all;
        for (const Router& router : session.history().routers) {
            all.append(qt(session.history().name(router.id)));
        }
        names->setStringList(all);
    });
    const auto submit = [&session, act = std::move(accept)](const QString& text) {
        try {
            if (session.document()) {
                act(text.trimmed().toStdString());
            }
        } catch (const Error& error) {
            Q_EMIT session.failed(error.what());
        }
    };
    QObject::connect(field, &QLineEdit::returnPressed, field, [field, submit] { submit(field->text()); });
    QObject::connect(completer, qOverload<const QString&>(&QCompleter::activated), field, submit);
}

namespace {

/// What was typed counts when the field is left, too.
void accept_on_leaving(QLineEdit* field) {
    QObject::connect(field, &QLineEdit::returnPressed, field, [field] { field->setModified(false); });
    QObject::connect(field, &QLineEdit::editingFinished, field, [field] {
        if (field->isModified()) {
            Q_EMIT field->returnPressed();
        }
    });
}

QLineEdit* make_router_field(Session& session, const char* name, std::optional<RouterId> State::*chosen,
                             unsigned bit) {
    QLineEdit* field = text_field(name, "Router", 20);
    accept_on_leaving(field);
    ask_for_router(field, session, [&session, chosen](const std::string& text) {
        const auto router = text.empty() ? std::nullopt : std::optional(find_router(session.history(), text));
        session.change([&](State& state) { state.*chosen = router; });
    });
    QObject::connect(&session, &Session::changed, field, [field, &session, chosen, bit](unsigned what) {
        if ((what & bit) != 0) {
            const auto& router = session.state().*chosen;
            field->setText(router ? qt(session.history().name(*router)) : QString());
        }
    });
    return field;
}

}  // namespace

QLineEdit* make_from_field(Session& session, const char* name) {
    return make_router_field(session, name, &State::from, news::endpoints);
}

QLineEdit* make_viewpoint_field(Session& session, const char* name) {
    return make_router_field(session, name, &State::viewpoint, news::picture);
}

QLineEdit* make_to_field(Session& session, const char* name) {
    QLineEdit* field = text_field(name, "Router or address", 20);
    accept_on_leaving(field);
    ask_for_router(field, session, [&session](const std::string& text) {
        const auto to =
            text.empty() ? std::nullopt : std::optional(find_destination(session.history(), text));
        session.change([&](State& state) { state.to = to; });
    });
    QObject::connect(&session, &Session::changed, field, [field, &session](unsigned what) {
        if ((what & news::endpoints) != 0) {
            field->setText(destination_text(session));
        }
    });
    return field;
}

QComboBox* make_slice_choice(Session& session, const char* name, const char* none) {
    auto* choice = new QComboBox;
    choice->setObjectName(name);
    choice->setAccessibleName("Slice");
    choice->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    QObject::connect(choice, &QComboBox::activated, choice, [choice, &session](int index) {
        const auto slice = index == 0 ? std::nullopt : std::optional(choice->itemData(index).toUInt());
        session.change([&](State& state) { state.slice = slice; });
    });
    QObject::connect(&session, &Session::changed, choice, [choice, none, &session](unsigned what) {
        if ((what & news::document) != 0 && session.document()) {
            choice->clear();
            choice->addItem(none);
            for (const Aii aii : session.document()->aiis) {
                choice->addItem(QString("Slice %1").arg(aii), aii);
            }
            choice->setEnabled(choice->count() > 1);
        }
        if ((what & news::slice) != 0) {
            const auto& slice = session.state().slice;
            choice->setCurrentIndex(slice ? choice->findData(*slice) : 0);
        }
    });
    return choice;
}

QComboBox* make_instance_choice(Session& session, const char* name) {
    auto* choice = new QComboBox;
    choice->setObjectName(name);
    choice->setAccessibleName("Instance");
    choice->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    QObject::connect(choice, &QComboBox::activated, choice, [choice, &session](int index) {
        const auto number = static_cast<std::uint16_t>(choice->itemData(index).toUInt());
        session.change([&](State& state) {
            state.routing_instance = index == 0 ? std::nullopt : std::optional(number);
        });
    });
    QObject::connect(&session, &Session::changed, choice, [choice, &session](unsigned what) {
        if ((what & news::document) != 0 && session.document()) {
            std::vector<uint> numbers;
            for (const Database& database : session.history().databases) {
                numbers.push_back(database.tag.instance);
            }
            sort_unique(numbers);
            choice->clear();
            choice->addItem("Lowest instance");
            for (const uint number : numbers) {
                choice->addItem(QString("Instance %1").arg(number), number);
            }
            choice->setVisible(numbers.size() > 1);
        }
        if ((what & news::endpoints) != 0) {
            const auto& chosen = session.state().routing_instance;
            choice->setCurrentIndex(chosen ? choice->findData(uint{*chosen}) : 0);
        }
    });
    return choice;
}

}  // namespace lsdbscope::gui
