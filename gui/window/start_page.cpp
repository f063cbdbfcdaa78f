#include "gui/window/start_page.h"

#include <QAction>
#include <QDir>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

#include "gui/widgets/parts.h"

namespace lsdbscope::gui {
namespace {

constexpr const char* catalogue_name = "catalogue.tsv";
constexpr int card_columns = 3;

/// A button as large as the labels in it.
class Card : public QPushButton {
public:
    Card(const QString& title, const QString& text) {
        set_surface(this, "card");
        setAccessibleName(title);
        setCursor(Qt::PointingHandCursor);
        QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        policy.setHeightForWidth(true);
        setSizePolicy(policy);
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(12, 10, 12, 10);
        column->setSpacing(3);
        QLabel* heading = paragraph(title);
        heading->setFont(scaled_font(font(), 1, true));
        for (QLabel* label : {heading, paragraph(text, "faint")}) {
            label->setAttribute(Qt::WA_TransparentForMouseEvents);
            column->addWidget(label);
        }
        column->addStretch();
    }

    QSize sizeHint() const override { return layout()->sizeHint(); }
    QSize minimumSizeHint() const override { return layout()->minimumSize(); }
};

QGridLayout* add_card_grid(QVBoxLayout* column, const QString& title) {
    QLabel* heading = plain_label(title);
    heading->setFont(scaled_font(heading->font(), 1.2, true));
    auto* grid = new QGridLayout;
    grid->setSpacing(10);
    for (int index = 0; index < card_columns; ++index) {
        grid->setColumnStretch(index, 1);
    }
    column->addSpacing(22);
    column->addWidget(heading);
    column->addSpacing(8);
    column->addLayout(grid);
    return grid;
}

void add_card(QGridLayout* grid, Card* card, const QStringList& paths, const StartPage::Open& open) {
    QObject::connect(card, &QPushButton::clicked, card, [paths, open] { open(paths); });
    grid->addWidget(card, grid->count() / card_columns, grid->count() % card_columns);
}

QLayout* make_masthead(QAction* browse) {
    auto* logo = new QLabel;
    logo->setPixmap(application_icon().pixmap(64, 64));
    QLabel* name = plain_label("lsdbscope");
    name->setFont(scaled_font(name->font(), 2.2, true));
    auto* words = new QVBoxLayout;
    words->setSpacing(0);
    words->addStretch();
    words->addWidget(name);
    words->addWidget(paragraph(
        "Drop IS-IS or OSPF captures here to see the network, its history and its faults.", "faint"));
    words->addStretch();

    auto* button = new QPushButton("Open Captures…");
    set_surface(button, "primary");
    QObject::connect(button, &QPushButton::clicked, browse, &QAction::trigger);

    auto* row = new QHBoxLayout;
    row->setSpacing(16);
    row->addWidget(logo);
    row->addLayout(words, 1);
    row->addWidget(button);
    return row;
}

}  // namespace

QString find_samples(const QString& program_folder) {
    for (const char* place : {LSDBSCOPE_INSTALLED_SAMPLES, "../../samples", "../../../samples"}) {
        if (const QDir folder(program_folder + '/' + place); folder.exists(catalogue_name)) {
            return folder.canonicalPath();
        }
    }
    return {};
}

StartPage::StartPage(const QString& samples_folder, QAction* browse, Open open)
    : open_(std::move(open)), recent_(new QWidget) {
    setObjectName("start_page");
    auto* content = new QWidget;
    content->setMaximumWidth(fontMetrics().averageCharWidth() * 176);
    QVBoxLayout* column = stack_in(content);
    column->addStretch(1);
    column->addLayout(make_masthead(browse));
    column->addWidget(recent_);
    stack_in(recent_);
    add_samples(column, samples_folder);
    column->addStretch(2);

    auto* page = new QWidget;
    set_surface(page, "page");
    auto* centering = new QHBoxLayout(page);
    centering->setContentsMargins(32, 24, 32, 24);
    centering->addStretch(1);
    centering->addWidget(content, 100);
    centering->addStretch(1);

    auto* scroll = new QScrollArea;
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setWidgetResizable(true);
    scroll->setWidget(page);
    stack_in(this)->addWidget(scroll);
}

void StartPage::add_samples(QVBoxLayout* column, const QString& folder) {
    QFile catalogue(folder + '/' + catalogue_name);
    if (folder.isEmpty() || !catalogue.open(QIODevice::ReadOnly)) {
        return;
    }
    QGridLayout* grid = add_card_grid(column, "Samples");
    catalogue.readLine();  // the headings
    while (!catalogue.atEnd()) {
        const QStringList fields = QString::fromUtf8(catalogue.readLine()).trimmed().split('\t');
        if (fields.size() >= 3) {
            auto* card = new Card(fields[1], fields[2]);
            card->setObjectName(fields[0]);
            add_card(grid, card, {folder + '/' + fields[0]}, open_);
        }
    }
}

void StartPage::show_recent(const QList<QStringList>& recent) {
    qDeleteAll(recent_->findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
    if (recent.isEmpty()) {
        return;
    }
    auto* section = new QWidget;
    recent_->layout()->addWidget(section);
    QGridLayout* grid = add_card_grid(stack_in(section), "Recent");
    const QFontMetrics bold(scaled_font(font(), 1, true));
    const int room = fontMetrics().averageCharWidth() * 44;
    for (const QStringList& paths : recent.mid(0, card_columns)) {
        auto* card = new Card(bold.elidedText(captures_caption(paths), Qt::ElideMiddle, room),
                              fontMetrics().elidedText(QFileInfo(paths.front()).path(), Qt::ElideLeft, room));
        card->setToolTip(plain_tooltip(paths.join('\n')));
        add_card(grid, card, paths, open_);
    }
}

}  // namespace lsdbscope::gui
