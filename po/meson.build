# GIMP warns on every call if a plug-in has no locale folder.
install_emptydir(plug_in_dir / 'locale')
import('i18n').gettext('selfsame', preset: 'glib', install_dir: plug_in_dir / 'locale')
