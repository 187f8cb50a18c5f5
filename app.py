"""The app: `streamlit run app.py`, or `bnb app`. Each page is a script in pages/."""

from bnb.ui.shell import navigation

navigation.run()
