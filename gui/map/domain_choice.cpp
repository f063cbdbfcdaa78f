#include "gui/map/domain_choice.h"

#include <QComboBox>

#include "analyzer/base/containers.h"
#include "gui/widgets/parts.h"

namespace lsdbscope::gui {

QComboBox* make_domain_choice(Session& session, std::size_t end) {
    auto* choice = new QComboBox;
    choice->setObjectName(end == 0 ? "domain_from" : "domain_to");
    choice->setAccessibleName(end == 0 ? "From domain" : "To domain");
    choice->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    QObject::connect(choice, &QComboBox::activated, choice, [choice, end, &session](int index) {
        const QString text = choice->itemText(index);
        session.change([&](State& state) { state.domains.at(end) = Domain::parse(text.toStdString()); });
    });
    QObject::connect(&session, &Session::changed, choice, [choice, end, &session](unsigned what) {
        const auto& moment = session.moment();
        if ((what & news::moment) == 0 || !moment || moment->picture != Page::boundaries) {
            return;
        }
        // The chosen one stays in the list at times when no node names it.
        std::vector<Domain> domains = moment->boundaries.domains;
        const std::optional<Domain>& chosen = session.state().domains.at(end);
        if (chosen) {
            add_once(domains, *chosen);
        }
        choice->clear();
        choice->addItem("Choose a domain");
        for (const Domain& domain : domains) {
            choice->addItem(qt(to_string(domain)));
        }
        choice->setCurrentIndex(chosen ? choice->findText(qt(to_string(*chosen))) : 0);
    });
    return choice;
}

}  // namespace lsdbscope::gui
